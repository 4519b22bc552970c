# The whole graph on small grids, to try the machinery. Its outputs are not the replication.
# The sizes are under `presets.quick` in each paper's file.
quick: true

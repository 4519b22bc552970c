"""What Snakemake is told: the config, the graph of stages and the studies."""

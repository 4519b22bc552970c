"""What cuts across the papers, and the summaries of the whole build."""

from bankruns.pipeline._planning import studies, summaries

studies.declare_comparison(graph)
studies.declare_sweeps(graph)
studies.declare_finer_grid(graph)
summaries.declare(graph)

"""What cuts across the papers, and the summaries of the whole build."""

from bankruns.pipeline import _studies, _summaries

_studies.declare_comparison(graph)
_studies.declare_sweeps(graph)
_studies.declare_finer_grid(graph)
_summaries.declare(graph)

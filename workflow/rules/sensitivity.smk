"""What the claims can detect, on request: `snakemake sensitivity`. See docs/findings.md."""

from bankruns.pipeline._planning import sensitivity

sensitivity.declare(graph)

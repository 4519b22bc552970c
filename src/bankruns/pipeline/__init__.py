"""The machinery between Snakemake and the stages. Only `artefacts` is public."""

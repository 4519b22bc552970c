"""What surrounds Snakemake in a build: its command line, the console and the last words."""

# Snakemake reads your config before any Snakefile, and drops a repeated key or flag in silence.
# These three lines let the package read it instead.
__use_yte__: true
__definitions__:
  - from bankruns.pipeline._running import launch; launch.install()

# Receipts in results/.stages decide what is stale, so moving the project or its environment does not,
# and Snakemake need not hash each input once for every output.
rerun-triggers: [mtime, params]
max-checksum-file-size: 0
rerun-incomplete: true
scheduler: greedy
quiet: [reason, host]

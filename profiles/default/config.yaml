# Receipts in results/.stages decide what is stale, so moving the project or its environment does not.
rerun-triggers: [mtime, params]
max-checksum-file-size: 4000000000
rerun-incomplete: true
scheduler: greedy
quiet: [reason, host]

"""Where files come from: the catalogue, providers and downloads."""

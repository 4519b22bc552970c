"""Replications of five papers on bank runs and shadow banking."""

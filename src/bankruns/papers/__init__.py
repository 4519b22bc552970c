"""One package for each paper. No paper imports another."""

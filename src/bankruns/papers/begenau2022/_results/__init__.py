"""The shape of stored results, for those who write and read them. Nothing here solves."""

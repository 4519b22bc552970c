"""The commands that work on a finished build."""

"""Begenau and Landvoigt (2017): regulated and shadow banks under a capital requirement."""

"""Begenau and Landvoigt (2022), the published model, as the authors' package solves it."""

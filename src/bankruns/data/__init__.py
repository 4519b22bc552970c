"""Readers, schemas and the construction of data series."""

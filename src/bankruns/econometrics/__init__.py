"""Filters and regressions that know no model."""

"""Plot style, tables, claim scoring and the report."""

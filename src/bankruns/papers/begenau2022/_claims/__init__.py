"""Our value for each published claim, from stored results."""

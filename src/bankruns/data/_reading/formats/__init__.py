"""From bytes to sheets of rows, one module for each family of formats."""

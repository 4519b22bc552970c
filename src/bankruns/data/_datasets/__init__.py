"""The schema of each data set, and how it is built."""

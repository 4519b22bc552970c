"""What the exhibits and the claims both read from stored results."""

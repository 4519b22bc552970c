"""What `solve` and `simulate` are made of."""

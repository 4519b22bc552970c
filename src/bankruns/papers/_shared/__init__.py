"""What the papers share: declared parameters, checks, the common interface and its measures."""

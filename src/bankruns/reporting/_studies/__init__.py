"""The tables and figures that cut across papers."""

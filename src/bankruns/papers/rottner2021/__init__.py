"""Rottner (2021), Financial Crises and Shadow Banks: A Quantitative Analysis."""

"""Ikeda and Matsumoto (2021): procyclical leverage and crisis probability."""

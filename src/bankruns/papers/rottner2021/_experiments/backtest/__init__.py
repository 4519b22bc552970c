"""Forecasts from past quarters without hindsight, and their scores. This goes beyond the paper."""

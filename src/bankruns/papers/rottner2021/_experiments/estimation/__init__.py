"""The Bayesian estimation of the model, which goes beyond the paper."""

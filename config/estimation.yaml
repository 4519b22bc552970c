# The target rottner2021_estimate, which goes beyond Rottner (2021). docs/estimation.md explains each key.
estimation:
  cases: [paper, errors_estimated]
  priors: # normal in the log or the logit; null leaves a parameter at its value under rottner2021
    sigma_sigma: {median: 0.0025, sd: 0.4, scale: log}
    rho_sigma: {median: 0.92, sd: 0.6, scale: logit}
    sigma_a: {median: 0.002, sd: 0.5, scale: log}
    rho_a: {median: 0.92, sd: 0.7, scale: logit}
    upsilon: {median: 0.5, sd: 1.0, scale: logit}
    intermediation_cost: {median: 0.043, sd: 0.35, scale: log}
    sigma: {median: 0.068, sd: 0.1, scale: log}
  error_priors: # shares of the data's variance, in the case errors_estimated
    growth_error: {median: 0.25, sd: 1.5, scale: logit}
    leverage_error: {median: 0.25, sd: 1.5, scale: logit}
  missing: [2020Q1, 2020Q2, 2020Q3, 2020Q4]
  seed: 1
  powers: # of the likelihood, in each pilot round after the one from the prior
    paper: [0.5, 0.8, 1, 1]
    errors_estimated: [0.2, 0.5, 0.8, 1, 1, 1, 1]
  pilot:
    draws: 70
    particles: 100
    jobs: 2
    solver: {net_worth_nodes: 16, volatility_nodes: 7, volatility_points: 3, tolerance: 1.0e-4, max_iterations: 200}
  final:
    draws: {paper: 1200, errors_estimated: 1500}
    particles: 200
    jobs: 6
    solver: {tolerance: 3.0e-5, max_iterations: 200} # the rest is as under rottner2021
  strict: true # false: unsound weights leave the posterior blank, and do not fail the build
  presets:
    quick:
      powers: {paper: [], errors_estimated: []}
      pilot: {draws: 16, particles: 20, jobs: 1}
      final: {draws: 4, particles: 20, jobs: 1}
      strict: false

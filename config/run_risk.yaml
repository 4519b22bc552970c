# The target run_risk, which goes beyond Rottner (2021). docs/run-risk.md explains each key.
run_risk:
  observables: [growth, leverage] # any of growth, leverage and spread
  first: 1985Q1 # null: the first quarter that has every observable
  last: null # null: the last quarter that has any
  missing: [2020Q1, 2020Q2, 2020Q3, 2020Q4]
  largest_surprise: 7 # standard deviations; a quarter beyond it is flagged and set aside
  error_scale: {growth: 1, leverage: 1, spread: 4} # on the s.d. of each measurement error
  us_gdp: null # whether your own GDP is of the US; null: judge by its likeness to the shipped series
  posterior: {case: null, draws: 40, particles: 200} # case: paper or errors_estimated
  filter:
    particles: 10000
    proposal: per_particle
    least_effective: 500
    measurement_error: 0.25
    seed: 1
  presets:
    quick:
      filter: {particles: 500, least_effective: 25}
      posterior: {draws: 2, particles: 20}

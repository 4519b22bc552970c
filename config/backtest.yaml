# The target backtest, which goes beyond Rottner (2021). docs/backtest.md explains each key.
backtest:
  origins: {first: 1995Q1, last: null, every: 1} # last null: the last quarter of GDP
  first: 1985Q1 # of the data that each origin sees
  missing: [2020Q1, 2020Q2, 2020Q3, 2020Q4]
  early_until: 2008Q3 # origins up to here are also scored apart; null: none
  alarm: 10 # % of a run within a year
  measurement_error: 0.25
  particles: 200
  paths: 8000
  seed: 1
  jobs: 4
  presets:
    quick: {origins: {first: 1995Q4, every: 4}, particles: 20, paths: 400, jobs: 1}

# Rottner (2021). docs/papers/rottner2021.md explains each key.
rottner2021:
  about:
    authors: Rottner
    year: 2021
    title: "Financial Crises and Shadow Banks: A Quantitative Analysis"
    summary: >-
      Shadow banks can gamble with borrowed money, and depositors lend them more when gambles look tame. So calm years raise
      leverage until a bad shock lets a panic wipe the banks out. The paper solves this economy, reads US growth and leverage
      through it to measure the risk of a run before 2008, and tries a tax on the banks' borrowing.
    needed: >-
      The printed table of parameters conflicts with the text and omits one, so the text's values were preferred and five were
      fitted to numbers that the paper reports. Misprints in the equations and in the tax rate were corrected. Its leverage
      series is proprietary, so every result on US leverage uses a public stand-in, rescaled to the paper's mean and variability.
    pictures:
      calm_breeds_runs: {exhibit: figure04, panel: Leverage}
      boom_then_bust: {exhibit: figure04, panel: Output}
      risk_built_from_2004: {exhibit: figure07, panel: Probability of a run within four quarters}
      run_explains_2008q4: {exhibit: figure06, panel: Weight of the run regime}
      volatility_drove_risk: {exhibit: figure07, panel: Probability of a run next quarter}
      tax_cuts_runs: {exhibit: figure09, panel: Probability of a run next quarter}
      leverage_predicts_tail_risk: {exhibit: figure10, panel: Quantiles of growth}
    caveats:
      boom_then_bust: Leverage does rise with output under volatility shocks alone, which is the paper's argument.
      risk_built_from_2004: The stand-in also shows risk in the late 1990s, and in about one in eight states as risky as 2007-08 banks would choose less leverage than the paper's solution imposes.
      run_explains_2008q4: This holds at the calibration. With the parameters estimated the run is less certain, and with the measurement errors estimated too it all but vanishes (target rottner2021_estimate).
      leverage_predicts_tail_risk: On the stand-in, leverage adds nearly as much risk in 1996-98, when no crisis followed; the paper finds a gap only before 2008.
    headline:
      - table2.tax.run_frequency
      - table2.tax.asset_share
      - table2.baseline_noruns.asset_share
      - fig4.run_probability_before
      - fig4.output_drop
      - fig6.run_weight_2008q4
      - sec5.run_output_cost
      - fig7.probability_2007q4
  parameters: {} # declared, with defaults and ranges, in src/bankruns/papers/rottner2021/parameters.py
  solver:
    net_worth_nodes: 36
    volatility_nodes: 11
    productivity_nodes: 3
    capital_nodes: 3
    volatility_points: 5
    productivity_points: 3
    tolerance: 1.0e-7
    max_iterations: 1500
  simulation: {quarters: 500000, burn_in: 100000, checked_quarters: 5000, seed: 1}
  sample: {first: 1985Q1, last: 2014Q4}
  filter:
    particles: 10000
    proposal: per_particle # or adapted, the paper's, or bootstrap
    least_effective: 500
    measurement_error: 0.25
    repeats: 12
    seed: 1
  calibration: # read only by the target rottner2021_calibrate
    targets: {run_frequency: 2.5, asset_share: 32.6, leverage: 14.4, leverage_sd: 2.04, output_growth_sd: 0.52, spread: 2.25}
    guess: {intermediation_cost: 0.04, zeta: 0.002, sigma: 0.07, sigma_sigma: 0.003, sigma_a: 0.002}
    tolerance: 0.001
  presets:
    quick:
      solver: {net_worth_nodes: 16, volatility_nodes: 7, volatility_points: 3, tolerance: 1.0e-5}
      simulation: {quarters: 20000, burn_in: 1000, checked_quarters: 200}
      filter: {particles: 500, least_effective: 25, repeats: 2}
      calibration: {tolerance: 0.05}
    fine:
      solver: {net_worth_nodes: 144, volatility_nodes: 33, productivity_nodes: 4, capital_nodes: 4, volatility_points: 7}

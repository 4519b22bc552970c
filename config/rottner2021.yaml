# Rottner (2021). docs/papers/rottner2021.md explains each key.
rottner2021:
  about:
    authors: Rottner
    year: 2021
    title: "Financial Crises and Shadow Banks: A Quantitative Analysis"
    headline:
      - table2.tax.run_frequency
      - table2.tax.asset_share
      - table2.baseline_noruns.asset_share
      - fig4.run_probability_before
      - fig4.output_drop
      - fig6.run_weight_2008q4
      - sec5.run_output_cost
      - fig7.probability_2007q4
  parameters:
    beta: 0.995
    varphi: 1.3333333333333333
    sigma_h: 1.0
    chi: 1.01905
    a: 0.49679
    g: 0.2
    alpha: 0.33
    delta: 0.025
    epsilon: 10.0
    rho_r: 1000.0
    eta: 0.25
    kappa_pi: 1.5
    kappa_y: 0.25
    gamma_f: 0.42
    psi: 0.01
    intermediation_cost: 0.04332
    zeta: 0.001989
    theta: 0.91456
    sigma: 0.06831
    sigma_sigma: 0.002511
    sigma_a: 0.002151
    rho_sigma: 0.92
    rho_a: 0.95
    upsilon: 0.5
    leverage_tax: 0.000625 # a quarter, in the taxed economy; the baseline has none
  provenance:
    beta: {status: printed, meaning: discount factor}
    varphi: {status: printed, meaning: inverse Frisch elasticity}
    sigma_h: {status: printed, meaning: risk aversion}
    chi: {status: inferred, meaning: weight of labour in utility, note: not printed; labour of one}
    a: {status: inferred, printed: 0.407, meaning: mean productivity, note: output of one; the text has 0.49}
    g: {status: printed, meaning: government spending}
    alpha: {status: printed, meaning: capital share}
    delta: {status: printed, meaning: depreciation}
    epsilon: {status: printed, meaning: price elasticity of demand}
    rho_r: {status: printed, meaning: cost of changing prices}
    eta: {status: printed, meaning: elasticity of the asset price}
    kappa_pi: {status: printed, meaning: policy response to inflation}
    kappa_y: {status: printed, meaning: policy response to marginal cost, note: Table 1; the text has 0.125}
    gamma_f: {status: printed, printed: 0.355, meaning: share that households hold at no cost, note: the text has 0.42}
    psi: {status: printed, printed: 0.035, meaning: shortfall of the substandard security, note: the text has 0.01}
    intermediation_cost: {status: fitted, printed: 0.01, meaning: households' holding cost (Theta), note: runs of 2.5% a year}
    zeta: {status: fitted, printed: 0.0131, meaning: start-up funds, note: mean bank share of 32.6%}
    theta: {status: inferred, printed: 0.92, meaning: bankers' survival rate, note: implied by the steady state}
    sigma: {status: fitted, meaning: mean volatility, note: not printed; leverage of 14.4 at the risky steady state}
    sigma_sigma: {status: fitted, printed: 0.0058, meaning: s.d. of the volatility innovation, note: s.d. of leverage of 2.04}
    sigma_a: {status: fitted, printed: 0.002, meaning: s.d. of the productivity innovation, note: s.d. of growth of 0.52}
    rho_sigma: {status: printed, meaning: persistence of volatility}
    rho_a: {status: printed, meaning: persistence of productivity}
    upsilon: {status: printed, meaning: probability of the sunspot}
    leverage_tax: {status: printed, printed: 0.00625, meaning: tax on deposits in the taxed economy, note: the text also says 0.25% a year}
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
    seed: 1
  calibration: # read only by the target rottner2021_calibrate
    targets: {run_frequency: 2.5, asset_share: 32.6, leverage: 14.4, leverage_sd: 2.04, output_growth_sd: 0.52, spread: 2.25}
    guess: {intermediation_cost: 0.04, zeta: 0.002, sigma: 0.07, sigma_sigma: 0.003, sigma_a: 0.002}
    tolerance: 0.001
  presets:
    quick:
      solver: {net_worth_nodes: 16, volatility_nodes: 7, volatility_points: 3, tolerance: 1.0e-5}
      simulation: {quarters: 20000, burn_in: 1000, checked_quarters: 200}
      filter: {particles: 500, least_effective: 25}
      calibration: {tolerance: 0.05}
    fine:
      solver: {net_worth_nodes: 60, volatility_nodes: 15, productivity_nodes: 5, capital_nodes: 4, volatility_points: 7, productivity_points: 5}

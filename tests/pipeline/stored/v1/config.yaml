quick: false
papers: [rottner2021, gkp2020, ikeda2021, begenau2017, gkp2016]
sweeps: {}
begenau2017:
  parameters: {beta: 0.989, gamma: 2.0, psi: 0.0293, alpha: 0.745, nu: 85.0, eta: 0.6666666666666666,
    delta_k: 0.025, phi: 2.0, theta: 0.1, kappa: 0.0006168, pi_b: 0.63, delta_s: 0.335, delta_c: 0.1857,
    xi_s: 0.37, xi_c: 0.51, sigma_rho_s: 0.175, sigma_rho_c: 0.115, mu_y: 0.5, rho_y: 0.366, sigma_y: 0.011,
    phi_z: 0.274, sigma_z: 0.0168, p_z_tail: 0.3333333333333333, run_fraction: 0.3333333333333333, p_norun_run: 0.07,
    p_run_run: 0.6, delta_k_run: 0.05, z_run: 0.26}
  solver: {degree: 5, margin: 0.3, tolerance: 1.0e-10, max_iterations: 500}
  simulation: {quarters: 200000, burn_in: 500, checked_quarters: 10000, seed: 2017}
  experiments:
    requirements: [0.15, 0.2]
    low_pi_b: 0.2
    large_delta_k_run: 0.3
    default_target: 0.001
    figure_theta: 0.25
    welfare_thetas: [0.08, 0.09, 0.11, 0.12, 0.13, 0.14, 0.17, 0.24]
    responses: {paths: 1000, quarters: 25, seed: 7}
  diagnostics:
    literal: {eta: 0.67, delta_c: 0.18, run_fraction: 0.3, z_run: 0.9, p_z_tail: 0.25}
    table1: {alpha: 0.82, delta_s: 0.35, delta_c: 0.18}
    run_row_sum: 0.9966666666666667
  calibration:
    targets: {capital: 2.12, default_rate_c: 0.296, gdp_corr_y: 0.894, liquidation_sd: 0.053, debt_corr_run_sum: -0.006}
    table1_targets: {liquidity: 2.06, capital_share_s: 0.31, dwl_gdp: 0.31}
data:
  mirror: null
  gdp: {file: null}
  baa_spread: {file: null}
  leverage:
    file: null
    measure: null
    rescale: null
    proxy: null
    scale: {mean: 14.4, sd: 1.9, first: 1985Q1, last: 2007Q3}
  dealer_assets: {file: null, first: 1975Q1}
  dealer_liabilities: {file: null, first: 1975Q1}
  compustat: {file: null, first: 1985Q1, two_years: false}
  z1: {file: null}
  xlf: {file: null}
  spf: {file: null}
  jst: {file: null}
  tfp: {file: null}
  ebp: {file: null}
  financial_cp: {file: null}
  abcp: {file: null}
  bill: {file: null}
  cd_rate: {file: null}
  bank_panel: {file: null}
  downloads:
    timeout: 60.0
    attempts: 3
    addresses: {fred: 'https://fred.stlouisfed.org', alfred: 'https://alfred.stlouisfed.org', board: 'https://www.federalreserve.gov',
      philadelphia_fed: 'https://www.philadelphiafed.org'}
gkp2016:
  parameters: {beta: 0.99, rho: 0.9, z: 0.016101010101, alpha_h: 0.0297, alpha_r: 0.00740301305124, gamma: 0.666666666667,
    theta: 0.268598900202, omega: 0.464024835311, sigma_r: 0.956303127166, sigma_w: 0.87903956788, w_h: 0.0064404040404,
    w_r: 0.000781184482088, w_w: 0.0008, delta: 0.5, omega_1980s: 0.708, varphi: 0.992, alpha_g: 0.0249}
  two_assets: {alpha_h: 0.0594, alpha_r: 0.00987068406832, theta: 0.265335813049, omega: 0.470378651211,
    sigma_r: 0.955650922037, w_h: 0.0163212121212, w_r: 0.00137088836157, w_w: 0.0012, z_l: 0.013101010101,
    alpha_l: 0.00594}
  calibration:
    targets: {interbank_spread: 0.002, retail_spread: 0.003, wholesale_spread: 0.006, k_r: 0.4, k_w: 0.4,
      l_r: 0.0, wholesale_leverage: 20.0, retail_leverage: 10.0, endowment_ratio: 2.0, retail_entry: 0.01,
      wholesale_entry: 0.04}
    two_asset_targets: {interbank_spread: 0.002, retail_spread: 0.003, wholesale_spread: 0.006, k_r: 0.3,
      k_w: 0.6, l_r: 0.5, wholesale_leverage: 20.0, retail_leverage: 10.0, endowment_ratio: 2.0, retail_entry: 0.01,
      wholesale_entry: 0.04}
    other_targets: {k_w_1980s: 0.15, k_g: 0.05}
  experiments: {shock: -0.06, run_date: 2, lender_run_date: 1, crisis_shock: -0.05, crisis_run_date: 4,
    tight_cap: 1.0, loose_cap: 1.15}
  solver: {wholesale_nodes: 24, retail_nodes: 20, retail_floor: 0.2, tolerance: 1.0e-06, max_iterations: 1500}
  study: {nodes: 16, brief: false}
gkp2020:
  parameters: {beta: 0.99, gamma_h: 2.0, varphi: 0.5, epsilon: 11.0, alpha: 0.33, delta: 0.025, eta: 0.25,
    i_bar: 0.414, g: 0.45, rho_r: 1000.0, kappa_pi: 1.5, kappa_y: 0.125, sigma: 0.93, zeta: 0.0007355,
    theta: 0.22, gamma: 0.61, chi: 0.05571, kappa: 0.15, sigma_xi: 0.005, rho_xi: 0.7, boom_size: 0.01,
    p_bar: 0.99943, mu_b: 9.0, sigma_b: 2.0, boom_horizon: 15}
  reading: {cost_in_goods: false, investment_per_capital: false, insolvency_at_entry: false}
  solver: {capital_nodes: 9, quality_nodes: 7, equity_nodes: 80, shock_nodes: 10, tolerance: 1.0e-06,
    max_iterations: 400}
  simulation: {quarters: 500000, seed: 1}
  chain_weighted: false
  printed_shocks:
    rest: [-0.002, -0.005, -0.004, -0.006]
    boom: [-0.002, -0.004, -0.003, -0.005]
  sensitivity:
    solver: {capital_nodes: 6, quality_nodes: 4, equity_nodes: 40, shock_nodes: 8, tolerance: 1.0e-05,
      max_iterations: 150}
    cases:
      Default: {}
      Table 1 as printed:
        parameters: {chi: 0.105, zeta: 0.001}
      Table 1, cost in goods:
        parameters: {chi: 0.105, zeta: 0.001}
        reading: {cost_in_goods: true}
      Cost in goods, more runs:
        parameters: {chi: 0.105, zeta: 0.00085}
        reading: {cost_in_goods: true}
      Half the printed chi:
        parameters: {chi: 0.0525, zeta: 0.0006}
      Policy rule of Section 4.1:
        parameters: {kappa_y: 0.5}
      Investment as in (A.61):
        reading: {investment_per_capital: true}
      Insolvency as in (A.107):
        reading: {insolvency_at_entry: true}
  calibration:
    guess: {chi: 0.055, zeta: 0.0007, i_bar: 0.42, p_bar: 0.999}
    targets: {investment_drop: 35.0, run_frequency: 4.0, asset_price: 1.0, threshold: 0.0}
ikeda2021:
  parameters: {beta: 0.9926375361451395, psi: 0.383, nu: 2.0, alpha: 0.33, rho_a: 0.95, sigma_a: 0.01,
    lambda: 0.1765, nbar: 0.0055, gamma: 0.5349, n0: 0.00085, chi1: 0.95, chi0: 0.025}
  policy: {tau: 0.025, cap: 15.0}
  max_leverage: 100.0
  solver: {method: time_iteration, leverage_nodes: 81, output_nodes: 7, tfp_nodes: 13, quadrature_nodes: 6,
    tolerance: 1.0e-08, sample_quarters: 10000, trapezoid_nodes: 301, sample_tolerance: 0.0001, seed: 1,
    max_iterations: 100}
  simulation: {quarters: 100000, samples: 40, seed: 2021}
  welfare:
    taus: [0.005, 0.01, 0.015, 0.02, 0.025, 0.03, 0.035, 0.04, 0.045, 0.05]
    paths: 1500
    constrained_paths: 150
    quarters: 900
    seed: 11
  calibration:
    targets: {annual_rate: 0.03, liquidation_discount: 0.15, hours: 1.0, leverage: 10.0, annual_run_probability: 0.05,
      restart_share: 0.3}
  banks:
    first: 1994Q2
    last: 2007Q3
    skipped_years: [2001]
rottner2021:
  parameters: {beta: 0.995, varphi: 1.3333333333333333, sigma_h: 1.0, chi: 1.01905, a: 0.49679, g: 0.2,
    alpha: 0.33, delta: 0.025, epsilon: 10.0, rho_r: 1000.0, eta: 0.25, kappa_pi: 1.5, kappa_y: 0.25,
    gamma_f: 0.42, psi: 0.01, intermediation_cost: 0.04332, zeta: 0.001989, theta: 0.91456, sigma: 0.06831,
    sigma_sigma: 0.002511, sigma_a: 0.002151, rho_sigma: 0.92, rho_a: 0.95, upsilon: 0.5, leverage_tax: 0.000625}
  solver: {net_worth_nodes: 36, volatility_nodes: 11, productivity_nodes: 3, capital_nodes: 3, volatility_points: 5,
    productivity_points: 3, tolerance: 1.0e-07, max_iterations: 1500}
  simulation: {quarters: 500000, burn_in: 100000, checked_quarters: 5000, seed: 1}
  sample: {first: 1985Q1, last: 2014Q4}
  filter: {particles: 10000, proposal: per_particle, least_effective: 500, measurement_error: 0.25, seed: 1}
  calibration:
    targets: {run_frequency: 2.5, asset_share: 32.6, leverage: 14.4, leverage_sd: 2.04, output_growth_sd: 0.52,
      spread: 2.25}
    guess: {intermediation_cost: 0.04, zeta: 0.002, sigma: 0.07, sigma_sigma: 0.003, sigma_a: 0.002}
    tolerance: 0.001
run_risk:
  observables: [growth, leverage]
  first: 1985Q1
  last: null
  missing: [2020Q1, 2020Q2, 2020Q3, 2020Q4]
  largest_surprise: 7.0
  error_scale: {growth: 1.0, leverage: 1.0, spread: 4.0}
  filter: {particles: 10000, proposal: per_particle, least_effective: 500, measurement_error: 0.25, seed: 1}

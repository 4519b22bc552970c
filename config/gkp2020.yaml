gkp2020:
  about:
    authors: Gertler, Kiyotaki and Prestipino
    year: 2020
    title: A Macroeconomic Model with Financial Panics
    headline:
      - table1.spread_rise
      - table2.model.sd_output
      - table2.model.sd_investment
      - fig1.net_worth_drop
      - fig2.threshold_shock
      - fig2.output_drop
      - fig3.investment_drop
      - fig6.crisis_zone_peak
  parameters:
    beta: 0.99
    gamma_h: 2
    varphi: 0.5
    epsilon: 11
    alpha: 0.33
    delta: 0.025
    eta: 0.25
    i_bar: 0.414
    g: 0.45
    rho_r: 1000
    kappa_pi: 1.5
    kappa_y: 0.125
    sigma: 0.93
    zeta: 0.0007355
    theta: 0.22
    gamma: 0.61
    chi: 0.05571
    kappa: 0.15
    sigma_xi: 0.005
    rho_xi: 0.7
    boom_size: 0.01
    p_bar: 0.99943
    mu_b: 9
    sigma_b: 2
    boom_horizon: 15
  provenance:
    beta: {status: printed, meaning: discount factor}
    gamma_h: {status: printed, meaning: risk aversion}
    varphi: {status: printed, meaning: inverse Frisch elasticity}
    epsilon: {status: printed, meaning: elasticity of substitution between goods}
    alpha: {status: printed, meaning: capital share}
    delta: {status: inferred, printed: 0.33, meaning: depreciation, note: from its own target of I/K = 0.025}
    eta: {status: printed, meaning: elasticity of Q to investment}
    i_bar: {status: fitted, meaning: investment at Q = 1, note: fitted to Q = 1 at the risk-adjusted steady state; takes the place of a and b}
    g: {status: printed, meaning: government spending}
    rho_r: {status: printed, meaning: cost of adjusting prices}
    kappa_pi: {status: printed, meaning: policy response to inflation}
    kappa_y: {status: printed, meaning: policy response to the markup, note: as in Table 1; the text says 0.5}
    sigma: {status: printed, meaning: bankers' survival rate}
    zeta: {status: fitted, printed: 0.001, meaning: new bankers' equity per unit of capital, note: fitted to 4% runs a year; rounds to the printed value}
    theta: {status: printed, meaning: divertible share of assets}
    gamma: {status: printed, meaning: share of capital that households hold at no cost}
    chi: {status: fitted, printed: 0.105, meaning: slope of households' cost of holding capital, note: fitted to a 35% fall of investment in a run}
    kappa: {status: printed, meaning: probability of a sunspot}
    sigma_xi: {status: printed, meaning: s.d. of innovations to capital quality}
    rho_xi: {status: printed, meaning: persistence of capital quality}
    boom_size: {status: printed, meaning: size B of the hoped-for boom, note: two standard deviations}
    p_bar: {status: fitted, meaning: prior probability of the boom, note: fitted to a run threshold of zero in 2008Q4}
    mu_b: {status: printed, meaning: likeliest date of the boom in quarters after the news, note: 2007Q2}
    sigma_b: {status: inferred, meaning: s.d. of the boom's date in quarters, note: puts 2008Q4 three s.d. after the likeliest date}
    boom_horizon: {status: inferred, meaning: quarters T after which hope ends, note: hope ends in 2008Q4}
  # Other readings of the printed equations; docs/papers/gkp2020.md describes them.
  reading: {cost_in_goods: false, investment_per_capital: false, insolvency_at_entry: false}
  solver: {capital_nodes: 9, quality_nodes: 7, equity_nodes: 80, shock_nodes: 10, tolerance: 1.0e-6, max_iterations: 400}
  simulation: {quarters: 500000, seed: 1}
  # Deflate the data of Figures 5 and 7 by their own price indices, not by the GDP deflator.
  chain_weighted: false
  # The innovations of 2007Q4 to 2008Q3 above Figures 5 and 7. The figures use fitted ones.
  printed_shocks:
    rest: [-0.002, -0.005, -0.004, -0.006]
    boom: [-0.002, -0.004, -0.003, -0.005]
  sensitivity:
    solver: {capital_nodes: 6, quality_nodes: 4, equity_nodes: 40, shock_nodes: 8, tolerance: 1.0e-5, max_iterations: 150}
    cases:
      Default: {}
      Table 1 as printed: {parameters: {chi: 0.105, zeta: 0.001}}
      "Table 1, cost in goods": {parameters: {chi: 0.105, zeta: 0.001}, reading: {cost_in_goods: true}}
      "Cost in goods, more runs": {parameters: {chi: 0.105, zeta: 0.00085}, reading: {cost_in_goods: true}}
      Half the printed chi: {parameters: {chi: 0.0525, zeta: 0.0006}}
      Policy rule of Section 4.1: {parameters: {kappa_y: 0.5}}
      Investment as in (A.61): {reading: {investment_per_capital: true}}
      Insolvency as in (A.107): {reading: {insolvency_at_entry: true}}
  calibration:
    guess: {chi: 0.055, zeta: 0.0007, i_bar: 0.42, p_bar: 0.999}
    targets: {investment_drop: 35, run_frequency: 4, asset_price: 1, threshold: 0}
  presets:
    quick:
      solver: {capital_nodes: 5, quality_nodes: 3, equity_nodes: 20, shock_nodes: 8, tolerance: 1.0e-5}
      simulation: {quarters: 20000}
      sensitivity: {solver: {capital_nodes: 4, quality_nodes: 3, equity_nodes: 16, tolerance: 1.0e-4}}
    fine:
      solver: {capital_nodes: 14, quality_nodes: 11, equity_nodes: 120, shock_nodes: 15}

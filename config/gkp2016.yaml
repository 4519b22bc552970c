gkp2016:
  about:
    authors: Gertler, Kiyotaki and Prestipino
    year: 2016
    title: Wholesale Banking and Bank Runs in Macroeconomic Modeling of Financial Crises
    headline:
      - table5.output
      - fig9.output_drop
      - fig10.price_drop
      - fig10.output_drop
      - fig11.run_probability
      - fig11.net_worth_drop
      - fig16.output_gain
      - fig18.impact_output_gain
  parameters:
    beta: 0.99
    rho: 0.9
    z: 0.016101010101
    alpha_h: 0.0297
    alpha_r: 0.00740301305124
    gamma: 0.666666666667
    theta: 0.268598900202
    omega: 0.464024835311
    sigma_r: 0.956303127166
    sigma_w: 0.87903956788
    w_h: 0.0064404040404
    w_r: 0.000781184482088
    w_w: 0.0008
    delta: 0.5
    omega_1980s: 0.708
    varphi: 0.992
    alpha_g: 0.0249
  provenance:
    beta: {status: printed, meaning: discount factor}
    rho: {status: printed, meaning: persistence of the dividend}
    z: {status: fitted, printed: 0.016, meaning: steady-state dividend, note: fitted to a price of one}
    alpha_h: {status: fitted, printed: 0.03, meaning: households' management cost, note: fitted to Table 3}
    alpha_r: {status: fitted, printed: 0.0074, meaning: retail management cost, note: fitted to Table 3}
    gamma: {status: fitted, printed: 0.67, meaning: relative divertibility of interbank loans, note: fitted to Table 3's spreads}
    theta: {status: fitted, printed: 0.25, meaning: divertible share of assets, note: "fitted to retail leverage; Table 4 prints 0.27"}
    omega: {status: fitted, printed: 0.46, meaning: relative divertibility of interbank-funded assets, note: fitted to wholesale leverage}
    sigma_r: {status: fitted, printed: 0.96, meaning: retail survival rate, note: fitted to Table 3}
    sigma_w: {status: fitted, printed: 0.88, meaning: wholesale survival rate, note: fitted to Table 3}
    w_h: {status: fitted, printed: 0.006, meaning: households' endowment in the steady state, note: twice their dividends}
    w_r: {status: fitted, printed: 0.0008, meaning: retail entrants' endowment, note: 1% of retail net worth}
    w_w: {status: printed, meaning: wholesale entrants' endowment}
    delta: {status: inferred, meaning: curvature of the run probability, note: the fraction in footnote 37 is illegible}
    omega_1980s: {status: fitted, meaning: omega before financial innovation, note: fitted to a wholesale share of 15%}
    varphi: {status: fitted, meaning: the central bank's efficiency, note: the highest that keeps it out of a recession with no run}
    alpha_g: {status: fitted, meaning: the central bank's management cost, note: fitted to purchases of 5% of capital in a run}
  # Table 4's own values. Any other parameter is as above, unless you add it here.
  two_assets:
    alpha_h: 0.0594
    alpha_r: 0.00987068406832
    theta: 0.265335813049
    omega: 0.470378651211
    sigma_r: 0.955650922037
    w_h: 0.0163212121212
    w_r: 0.00137088836157
    w_w: 0.0012
    z_l: 0.013101010101
    alpha_l: 0.00594
  # Targets never change a parameter: Tables 2 and 4 and gkp2016_calibrate show what they give.
  calibration:
    targets: &targets
      interbank_spread: 0.002
      retail_spread: 0.003
      wholesale_spread: 0.006
      k_r: 0.4
      k_w: 0.4
      l_r: 0.0
      wholesale_leverage: 20.0
      retail_leverage: 10.0
      endowment_ratio: 2.0
      retail_entry: 0.01
      wholesale_entry: 0.04
    two_asset_targets: {<<: *targets, k_r: 0.3, k_w: 0.6, l_r: 0.5}
    other_targets: {k_w_1980s: 0.15, k_g: 0.05}
  experiments:
    shock: -0.06
    run_date: 2
    lender_run_date: 1
    crisis_shock: -0.05
    crisis_run_date: 4
    tight_cap: 1.0
    loose_cap: 1.15
  solver: {wholesale_nodes: 24, retail_nodes: 20, retail_floor: 0.2, tolerance: 1.0e-6, max_iterations: 1500}
  study: {nodes: 16, brief: false}
  presets:
    quick:
      solver: {wholesale_nodes: 8, retail_nodes: 6, tolerance: 1.0e-4}
      study: {nodes: 6, brief: true}
    fine:
      solver: {wholesale_nodes: 48, retail_nodes: 40, tolerance: 1.0e-7}

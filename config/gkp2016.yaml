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
  parameters: {} # declared, with defaults and ranges, in src/bankruns/papers/gkp2016/parameters.py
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
    floor_valued: true # retail banks count on the transfer that holds them at solver.retail_floor
  solver: {wholesale_nodes: 24, retail_nodes: 20, retail_floor: 0.2, tolerance: 1.0e-6, max_iterations: 1500}
  study: {nodes: 16, brief: false}
  presets:
    quick:
      solver: {wholesale_nodes: 8, retail_nodes: 6, tolerance: 1.0e-4}
      study: {nodes: 6, brief: true}
    fine:
      solver: {wholesale_nodes: 48, retail_nodes: 40, tolerance: 1.0e-7}

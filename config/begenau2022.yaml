begenau2022:
  about:
    authors: Begenau and Landvoigt
    year: 2022
    title: Financial Regulation in a Quantitative Model of the Modern Banking System
    summary: >-
      The published version of the 2017 model, in which those who run are paid in full and banks find it costly
      to change their size. A higher capital requirement makes commercial banks much safer and shadow banks a little
      riskier. It is checked against the results stored in the authors' own package; the journal article was not seen.
    needed: >-
      Nothing is fitted. The equations and values are those of the authors' package (FinRegModernBanking, commit 8c21c0b),
      whose stored results use two values that differ from its table of parameters.
    tables: # where the report shows each group of claims, as the tables have no numbers
      Steady state: table_steady_state
      Baseline simulation: table_baseline
      Impact of a shock: table_impact
      Higher requirements: table_requirements
      No demand effect: table_no_demand
      Liquidity quality: table_quality
    headline:
      - best_theta
      - requirements.theta16.welfare
      - requirements.theta16.debt_share_s
      - requirements.theta16.leverage_s
      - requirements.theta16.default_rate_s
      - requirements.theta16.default_rate_c
      - baseline.capital_share_s.mean

  parameters: {} # declared, with defaults and ranges, in src/bankruns/papers/begenau2022/parameters.py

  solver: {degree: 4, margin: 0.3, tolerance: 1.0e-9, max_iterations: 500}

  experiments:
    requirements: [0.13, 0.14, 0.15, 0.16, 0.17, 0.20, 0.30]
    no_demand_requirements: [0.14, 0.15, 0.16]
    no_demand_psi: 0.004
    commercial_only_psi: 0.00225
    default_nus: [1, 10]   # Variant A1
    run_nu: 2              # Variant A2; the authors' heading says 1, but only 2 gives their numbers
    responses: {capital: 3.1552995, share: 0.3371, quarters: 25}   # The authors' starting state

  # The stored steady-state values from which begenau2022_calibrate derives phi_z and delta_k_run.
  calibration:
    targets: {gdp: 1.28824628, fire_sale_price: 0.8491094014}

  presets:
    quick:
      solver: {degree: 2, tolerance: 1.0e-7}
    fine:
      solver: {degree: 6, tolerance: 1.0e-10}

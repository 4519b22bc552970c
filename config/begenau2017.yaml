begenau2017:
  about:
    authors: Begenau and Landvoigt
    year: 2017
    title: Financial Regulation in a Quantitative Model of the Modern Banking System
    summary: >-
      Regulated commercial banks and unregulated shadow banks both make loans and issue deposits that
      households value as money. A higher capital requirement makes commercial banks fail less often,
      but makes deposits scarcer and moves business to shadow banks, which suffer occasional runs.
      The paper weighs these effects to find the best requirement.
    needed: >-
      Five printed equations had to be corrected, and five values of Table 2 changed. Four of them are the
      authors' own in their later model. The fifth, commercial banks' penalty for failing, is fitted to their
      printed failure rate, and the size of the welfare gains rests on it.
    pictures:
      activity_shifts_to_shadow: {exhibit: figure06, panel: S-banks' share of capital}
      system_gets_safer: {exhibit: figure06, panel: S-banks' leverage}
      funding_gets_cheaper: {exhibit: figure06, panel: Liquidity services}
      no_loss_of_output: {exhibit: figure06, panel: Capital stock}
      optimum_near_15: {exhibit: figure_welfare, panel: Benchmark}
      insurance_fee_fails: {exhibit: table4}
      cyclical_rule_as_good: {exhibit: table4}
    caveats:
      optimum_near_15: >-
        The gains rest on a fitted penalty for failing: at the printed one they are about half as large again,
        and a requirement of 20% is a gain instead of a loss.
    headline:
      - text.optimal_theta.dynamic
      - table3.theta15.welfare_ce
      - table3.theta20.welfare_ce
      - table3.theta15.capital_share_s.mean
      - text.leverage_s_constant
      - table4.fair_kappa.welfare_ce
      - table4.time_varying_theta.welfare_ce
      - table1.planner.cev

  parameters: {} # declared, with defaults and ranges, in src/bankruns/papers/begenau2017/parameters.py

  solver: {degree: 5, margin: 0.3, tolerance: 1.0e-10, max_iterations: 500}
  simulation: {quarters: 200000, burn_in: 500, checked_quarters: 10000, seed: 2017}

  experiments:
    requirements: [0.15, 0.20]   # The second and third columns of Tables 3 and 7-9; the first is theta.
    low_pi_b: 0.20               # Table 7
    large_delta_k_run: 0.30      # Table 8
    default_target: 0.001        # Table 4: C-banks' expected default rate under the time-varying rule
    high_default_rate: 0.01      # Footnote 28: C-banks' quarterly default rate, read as 4% a year
    figure_theta: 0.25           # Figures 4 and 5
    welfare_thetas: [0.08, 0.09, 0.11, 0.12, 0.13, 0.14, 0.17, 0.24]
    responses: {paths: 1000, quarters: 25, seed: 7}

  # Departures from the default parameters, shown as diagnostics and never scored.
  diagnostics:
    literal: {eta: 0.67, delta_c: 0.18, run_fraction: 0.3, z_run: 0.9, p_z_tail: 0.25}
    table1: {alpha: 0.82, delta_s: 0.35, delta_c: 0.18}
    run_row_sum: 0.9966666666666667   # 299/300

  # The printed numbers from which begenau2017_calibrate derives the values that Table 2 does not give.
  calibration:
    targets:
      capital: 2.12
      default_rate_c: 0.296
      gdp_corr_y: 0.894
      liquidation_sd: 0.053
      debt_corr_run_sum: -0.006
    table1_targets: {liquidity: 2.06, capital_share_s: 0.31, dwl_gdp: 0.31}

  presets:
    quick:
      solver: {degree: 3, tolerance: 1.0e-7}
      simulation: {quarters: 4000, burn_in: 200, checked_quarters: 200}
      experiments: {welfare_thetas: [0.12], responses: {paths: 50}}
    fine:
      solver: {degree: 8, tolerance: 1.0e-11}

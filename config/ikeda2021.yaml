ikeda2021:
  about:
    authors: Ikeda and Matsumoto
    year: 2021
    title: Procyclical Leverage and Crisis Probability in a Macroeconomic Model of Bank Runs
    summary: >-
      The chance of a bank run need not be a sunspot: if depositors act on private signals about their
      bank, it follows from the bank's leverage. The paper puts such runs into a real business cycle
      model in which banks retain little profit, so that leverage and the risk of a crisis rise in
      booms. It argues for a limit on leverage that loosens in a crisis.
    needed: >-
      Four printed formulas had to be corrected (the mean and volatility of returns, the bank's
      condition and the recovery rate), and no parameter was refitted. The rule that limits leverage
      and the sample of the crisis regressions are read in the ways that match the paper's tables,
      not as worded.
    pictures:
      leverage_raises_run_risk: {exhibit: figure04, panel: "Next quarter, after a zero shock, by leverage"}
      procyclical_leverage: {exhibit: figure03, panel: "Leverage growth against asset growth, baseline"}
      crises_follow_booms: {exhibit: figure06, panel: Annualised rate of runs}
      run_deepens_recession: {exhibit: figure07, panel: Output}
      credit_predicts_crises: {exhibit: table2}
      flexible_cap_raises_welfare: {exhibit: figure_welfare, panel: Welfare gain against tau}
      fixed_cap_backfires: {exhibit: figure09, panel: Output}
    caveats:
      procyclical_leverage: As in the paper, only calm and profitable quarters count; in a run, leverage jumps as assets fall.
      crises_follow_booms: The paper's own figure was not seen, so it may show the same fall as ours.
      credit_predicts_crises: Only years after three without a run are used; on all years, as the paper states the regression, the effect is about half as large again.
      flexible_cap_raises_welfare: Read literally, the rule still raises welfare, but by less than half as much and at over three times the cost in output.
      fixed_cap_backfires: The cap also makes runs rarer, and about a fifth of that comes from a lower deposit rate where it binds, not from lower leverage.
    headline:
      - table3.mean.no_policy.run_probability
      - table3.mean.no_policy.crisis_probability
      - fig6.run_probability.before
      - fig7.output.run_over_rbc
      - sec3_4.coef_sum
      - table3.sss.gap.output
      - table3.mean.gap.output
      - welfare.gain
  parameters: {} # declared, with defaults and ranges, in src/bankruns/papers/ikeda2021/parameters.py
  policy: {tau: 0.025, cap: 15.0}
  max_leverage: 100.0
  solver:
    method: time_iteration # or parameterised_expectations, the paper's own
    leverage_nodes: 81
    output_nodes: 7
    tfp_nodes: 13
    quadrature_nodes: 6
    tolerance: 1.0e-8
    sample_quarters: 10000
    trapezoid_nodes: 301
    sample_tolerance: 1.0e-4
    seed: 1
    max_iterations: 100
  simulation: {quarters: 100000, samples: 40, seed: 2021}
  welfare:
    taus: [0.005, 0.01, 0.015, 0.02, 0.025, 0.03, 0.035, 0.04, 0.045, 0.05]
    paths: 1500
    constrained_paths: 150
    quarters: 900
    seed: 11
  calibration:
    targets:
      annual_rate: 0.03
      liquidation_discount: 0.15
      hours: 1.0
      leverage: 10.0
      annual_run_probability: 0.05
      restart_share: 0.3
  banks: {first: 1994Q2, last: 2007Q3, skipped_years: [2001]}
  presets:
    quick:
      solver: {leverage_nodes: 25, output_nodes: 4, tfp_nodes: 5, sample_quarters: 4000, sample_tolerance: 1.0e-3}
      simulation: {quarters: 12000, samples: 2}
      welfare: {taus: [0.01, 0.04], paths: 40, constrained_paths: 10, quarters: 400}
    fine:
      solver: {leverage_nodes: 161, output_nodes: 13, tfp_nodes: 25, quadrature_nodes: 10}

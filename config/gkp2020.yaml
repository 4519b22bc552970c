gkp2020:
  about:
    authors: Gertler, Kiyotaki and Prestipino
    year: 2020
    title: A Macroeconomic Model with Financial Panics
    summary: >-
      The paper adds self-fulfilling runs on the whole banking system to a New Keynesian model. A run
      is possible only once losses, or a boom built on optimism, have left banks highly levered, and it
      then turns a mild downturn into a collapse. The model is solved globally and set against the US
      crisis of 2008.
    needed: >-
      The printed calibration gives far deeper and more frequent runs than the paper reports, so the
      households' cost of holding capital is refitted, to about half its printed value, along with new
      bankers' equity. The depreciation rate, the policy rule and the investment technology are each
      stated in two ways, and one was chosen. The bankers' prior is not printed, and is inferred or fitted.
    pictures:
      runs_need_weak_banks: {exhibit: figure02, panel: Capital quality}
      run_deepens_recession: {exhibit: figure02, panel: Output}
      sticky_prices_amplify: {exhibit: figure04, panel: "Price of capital, Q"}
      matches_2008: {exhibit: figure05, panel: GDP}
      optimism_breeds_fragility: {exhibit: figure06, panel: Bank debt}
      forecast_errors_match: {exhibit: figure08, panel: Forecast error}
    caveats:
      run_deepens_recession: The fall of investment is fitted, and it accounts for nearly all of the fall of output.
      matches_2008: Consumption rises in the quarter of the run, where the paper says that it drops.
      optimism_breeds_fragility: The bankers' prior is fitted so that the run needs no fresh shock, and a run becomes possible later in the recession than in the paper.
      forecast_errors_match: This is no evidence for optimism. Bankers without it foresee neither the shocks nor the run, and pass the same checks, those against the optional survey included.
    headline:
      - table1.spread_rise
      - table2.model.sd_output
      - table2.model.sd_investment
      - fig1.net_worth_drop
      - fig2.threshold_shock
      - fig2.output_drop
      - fig3.investment_drop
      - fig6.crisis_zone_peak
  parameters: {} # declared, with defaults and ranges, in src/bankruns/papers/gkp2020/parameters.py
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

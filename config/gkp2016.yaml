gkp2016:
  about:
    authors: Gertler, Kiyotaki and Prestipino
    year: 2016
    title: Wholesale Banking and Bank Runs in Macroeconomic Modeling of Financial Crises
    summary: >-
      Wholesale banks, such as securities dealers, borrow short from retail banks and manage assets better than anyone else.
      The paper builds a model in which innovation lets them grow, which makes the economy more efficient but open to a run
      on them, and follows one recession with and without the fear of a run, a lender of last resort and a cap on leverage.
    needed: >-
      The parameters were derived again from the paper's targets, as the printed ones are too coarsely rounded, and three
      that it does not print were fitted. A few equations were corrected or read in one of two ways. Anticipated runs also
      needed an assumption of ours: retail banks are rescued if a run would leave them with under a fifth of their equity,
      and count on it.
    pictures:
      innovation_grows_wholesale: {exhibit: figure07, panel: "Wholesale holdings $K^w$"}
      calmer_but_runnable: {exhibit: figure09, panel: "Run variable $1 - x^w$"}
      run_deepens_recession: {exhibit: figure10, panel: "Output $Y$"}
      fear_causes_slow_run: {exhibit: figure11, panel: "Interbank credit $B$"}
      crisis_spills_over: {exhibit: figure14, panel: "C&I spread $R_L^r - R$"}
      lender_of_last_resort: {exhibit: figure15, panel: "Run probability $p$"}
      leverage_cap_tradeoff: {exhibit: figure18, panel: "Price of capital $Q$"}
    caveats:
      innovation_grows_wholesale: The growth in size is fitted, so it is the other effects that test the model.
      calmer_but_runnable: The cost of credit rises less only if wholesale banks of the 1980s are kept from taking deposits, which they would want to. Output falls more after innovation than before, and wholesale banks' own lending spread rises more.
      run_deepens_recession: After the run, asset prices overshoot their normal level, where the paper describes a smooth recovery.
      fear_causes_slow_run: The sizes rest on our assumption that retail banks count on a rescue, and after the first quarter the fear of a run raises output here.
      crisis_spills_over: Both directions also hold in the same recession with no run.
      lender_of_last_resort: Here the lender lowers output after the first quarter, by more in all than it first adds, and its run has to be imposed, since none is then possible.
      leverage_cap_tradeoff: The early fall in asset prices rests on our assumption that retail banks count on a rescue; in a variant where they do not, the loose cap raises prices on impact, as in the paper.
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

begenau2017:
  about:
    authors: Begenau and Landvoigt
    year: 2017
    title: Financial Regulation in a Quantitative Model of the Modern Banking System
    headline:
      - text.optimal_theta.dynamic
      - table3.theta15.welfare_ce
      - table3.theta20.welfare_ce
      - table3.theta15.capital_share_s.mean
      - text.leverage_s_constant
      - table4.fair_kappa.welfare_ce
      - table4.time_varying_theta.welfare_ce
      - table1.planner.cev

  parameters:
    beta: 0.989
    gamma: 2.0
    psi: 0.0293
    alpha: 0.745
    nu: 85.0
    eta: 0.6666666666666666
    delta_k: 0.025
    phi: 2.0
    theta: 0.10
    kappa: 0.0006168
    pi_b: 0.63
    delta_s: 0.335
    delta_c: 0.1857
    xi_s: 0.37
    xi_c: 0.51
    sigma_rho_s: 0.175
    sigma_rho_c: 0.115
    mu_y: 0.5
    rho_y: 0.366
    sigma_y: 0.011
    phi_z: 0.274
    sigma_z: 0.0168
    p_z_tail: 0.3333333333333333
    run_fraction: 0.3333333333333333
    p_norun_run: 0.07
    p_run_run: 0.60
    delta_k_run: 0.05
    z_run: 0.26

  provenance:
    beta: {status: printed, meaning: discount factor}
    gamma: {status: printed, meaning: risk aversion}
    psi: {status: printed, meaning: weight of liquidity in utility}
    alpha: {status: printed, meaning: substitutability of the two deposits}
    nu: {status: printed, meaning: sensitivity of S-bank liquidity to defaults}
    eta: {status: inferred, printed: 0.67, meaning: labour share, note: "two thirds, unrounded; gives Table 1's capital stock"}
    delta_k: {status: printed, meaning: depreciation in banks}
    phi: {status: printed, meaning: investment adjustment cost}
    theta: {status: printed, meaning: capital requirement}
    kappa: {status: printed, meaning: deposit insurance fee, note: the digits of appendix B}
    pi_b: {status: printed, meaning: probability that an S-bank's creditors are bailed out}
    delta_s: {status: printed, meaning: default penalty of S-banks}
    delta_c: {status: fitted, printed: 0.18, meaning: default penalty of C-banks, note: fitted to Table 3's C-bank default rate}
    xi_s: {status: printed, meaning: bankruptcy cost of S-banks}
    xi_c: {status: printed, meaning: bankruptcy cost of C-banks}
    sigma_rho_s: {status: printed, meaning: idiosyncratic risk of S-banks}
    sigma_rho_c: {status: printed, meaning: idiosyncratic risk of C-banks}
    mu_y: {status: printed, meaning: level of the endowment}
    rho_y: {status: printed, meaning: persistence of the endowment}
    sigma_y: {status: printed, meaning: unconditional standard deviation of the log endowment}
    phi_z: {status: printed, meaning: productivity relative to the endowment}
    sigma_z: {status: printed, meaning: size of productivity shocks, note: the outer nodes are sqrt(2) times this}
    p_z_tail: {status: fitted, printed: 0.25, meaning: probability of each outer productivity node, note: "0.25 is implied by the printed standard deviation; fitted to Table 4's correlation of GDP with the endowment"}
    run_fraction: {status: inferred, printed: 0.3, meaning: share of S-bank deposits withdrawn in a run, note: "one third, unrounded; gives Table 3's early liquidations"}
    p_norun_run: {status: printed, meaning: "probability of a run after a calm quarter, given low productivity"}
    p_run_run: {status: printed, meaning: "probability of a run after a run, given low productivity"}
    delta_k_run: {status: printed, meaning: depreciation of capital held by households}
    z_run: {status: inferred, printed: 0.9, meaning: households' productivity relative to banks', note: "taken from the authors' 2022 model; Table 6's two Debt rows agree"}

  solver: {degree: 5, margin: 0.3, tolerance: 1.0e-10, max_iterations: 500}
  simulation: {quarters: 200000, burn_in: 500, checked_quarters: 10000, seed: 2017}

  experiments:
    requirements: [0.15, 0.20]   # The second and third columns of Tables 3 and 7-9; the first is theta.
    low_pi_b: 0.20               # Table 7
    large_delta_k_run: 0.30      # Table 8
    default_target: 0.001        # Table 4: C-banks' expected default rate under the time-varying rule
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

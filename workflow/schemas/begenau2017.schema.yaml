type: object
additionalProperties: false
properties:
  parameters: {$ref: "#/$defs/parameters"}
  solver:
    type: object
    additionalProperties: false
    properties:
      degree: {type: integer, minimum: 2, maximum: 12, description: Total degree of the polynomials}
      margin: {type: number, minimum: 0.05, maximum: 2, description: Room around the pilot simulation's range}
      tolerance: {type: number, minimum: 1.0e-12, maximum: 1.0e-4}
      max_iterations: {type: integer, minimum: 1}
  simulation:
    type: object
    additionalProperties: false
    properties:
      quarters: {type: integer, minimum: 200}
      burn_in: {type: integer, minimum: 0}
      checked_quarters: {type: integer, minimum: 1, maximum: 100000, description: Quarters in which all conditions are checked}
      seed: {type: integer, minimum: 0}
  experiments:
    type: object
    additionalProperties: false
    properties:
      requirements:
        {type: array, minItems: 2, maxItems: 2, uniqueItems: true, items: {$ref: "#/$defs/fraction"}, description: The two requirements compared with theta}
      low_pi_b: {$ref: "#/$defs/fraction"}
      large_delta_k_run: {$ref: "#/$defs/fraction"}
      default_target: {type: number, exclusiveMinimum: 0, maximum: 0.1, description: C-banks' expected default rate a quarter}
      figure_theta: {$ref: "#/$defs/fraction"}
      welfare_thetas: {type: array, items: {$ref: "#/$defs/fraction"}}
      responses:
        type: object
        additionalProperties: false
        properties:
          paths: {type: integer, minimum: 1}
          quarters: {type: integer, minimum: 2}
          seed: {type: integer, minimum: 0}
  diagnostics:
    type: object
    additionalProperties: false
    properties:
      literal: {$ref: "#/$defs/parameters"}
      table1: {$ref: "#/$defs/parameters"}
      run_row_sum: {type: number, minimum: 0.99, maximum: 1.01}
  calibration:
    type: object
    additionalProperties: false
    properties:
      targets:
        type: object
        additionalProperties: false
        properties:
          capital: {$ref: "#/$defs/positive"}
          default_rate_c: {$ref: "#/$defs/positive"}
          gdp_corr_y: {$ref: "#/$defs/fraction"}
          liquidation_sd: {$ref: "#/$defs/positive"}
          debt_corr_run_sum: {type: number, minimum: -1, exclusiveMaximum: 0}
      table1_targets:
        type: object
        additionalProperties: false
        properties:
          liquidity: {$ref: "#/$defs/positive"}
          capital_share_s: {$ref: "#/$defs/fraction"}
          dwl_gdp: {$ref: "#/$defs/positive"}
$defs:
  fraction: {type: number, minimum: 0, exclusiveMaximum: 1}
  positive: {type: number, exclusiveMinimum: 0}
  parameters:
    type: object
    additionalProperties: false
    properties:
      beta: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1, description: "Discount factor"}
      gamma: {type: number, exclusiveMinimum: 0, description: "Risk aversion"}
      psi: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1, description: "Weight of liquidity in utility"}
      alpha: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1, description: "Substitutability of the two deposits"}
      nu: {type: number, minimum: 0, description: "Sensitivity of S-bank liquidity to defaults"}
      eta: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1, description: "Labour share"}
      delta_k: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1, description: "Depreciation in banks"}
      phi: {type: number, exclusiveMinimum: 0, description: "Investment adjustment cost"}
      theta: {type: number, minimum: 0, exclusiveMaximum: 1, description: "Capital requirement"}
      kappa: {type: number, minimum: 0, exclusiveMaximum: 1, description: "Deposit insurance fee"}
      pi_b: {type: number, minimum: 0, exclusiveMaximum: 1, description: "Probability that an S-bank's creditors are bailed out"}
      delta_s: {type: number, minimum: 0, exclusiveMaximum: 1, description: "Default penalty of S-banks"}
      delta_c: {type: number, minimum: 0, exclusiveMaximum: 1, description: "Default penalty of C-banks"}
      xi_s: {type: number, minimum: 0, maximum: 1, description: "Bankruptcy cost of S-banks"}
      xi_c: {type: number, minimum: 0, maximum: 1, description: "Bankruptcy cost of C-banks"}
      sigma_rho_s: {type: number, minimum: 0.01, maximum: 1, description: "Idiosyncratic risk of S-banks"}
      sigma_rho_c: {type: number, minimum: 0.01, maximum: 1, description: "Idiosyncratic risk of C-banks"}
      mu_y: {type: number, exclusiveMinimum: 0, description: "Level of the endowment"}
      rho_y: {type: number, exclusiveMinimum: -1, exclusiveMaximum: 1, description: "Persistence of the endowment"}
      sigma_y: {type: number, minimum: 0, maximum: 0.2, description: "Unconditional standard deviation of the log endowment"}
      phi_z: {type: number, exclusiveMinimum: 0, description: "Productivity relative to the endowment"}
      sigma_z: {type: number, minimum: 0, maximum: 0.2, description: "Size of productivity shocks"}
      p_z_tail: {type: number, minimum: 0, maximum: 0.5, description: "Probability of each outer productivity node"}
      run_fraction: {type: number, minimum: 0, exclusiveMaximum: 1, description: "Share of S-bank deposits withdrawn in a run"}
      p_norun_run: {type: number, minimum: 0, maximum: 1, description: "Probability of a run after a calm quarter, given low productivity"}
      p_run_run: {type: number, minimum: 0, maximum: 1, description: "Probability of a run after a run, given low productivity"}
      delta_k_run: {type: number, minimum: 0, exclusiveMaximum: 1, description: "Depreciation of capital held by households"}
      z_run: {type: number, exclusiveMinimum: 0, maximum: 1, description: "Households' productivity relative to banks'"}

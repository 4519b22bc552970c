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
      max_iterations: {type: integer, minimum: 1, maximum: 100000}
  simulation:
    type: object
    additionalProperties: false
    properties:
      quarters: {type: integer, minimum: 200, maximum: 10000000}
      burn_in: {type: integer, minimum: 0, maximum: 1000000}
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
      high_default_rate: {type: number, exclusiveMinimum: 0, maximum: 0.1, description: C-banks' default rate a quarter in footnote 28}
      figure_theta: {$ref: "#/$defs/fraction"}
      welfare_thetas: {type: array, maxItems: 200, items: {$ref: "#/$defs/fraction"}}
      responses:
        type: object
        additionalProperties: false
        properties:
          paths: {type: integer, minimum: 1, maximum: 20000}
          quarters: {type: integer, minimum: 2, maximum: 400}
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

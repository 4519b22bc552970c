type: object
additionalProperties: false
$defs:
  positive: {type: number, exclusiveMinimum: 0}
  share: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}
  leverage: {type: number, exclusiveMinimum: 1, description: a ratio of assets to equity}
  tau: {type: number, minimum: 0, maximum: 0.5, description: "a fraction, so 0.025 for 2.5%"}
  nodes: {type: integer, minimum: 2, maximum: 1000}
  paths: {type: integer, minimum: 2, maximum: 20000}
  seed: {type: integer, minimum: 0}
  quarter: {type: string, pattern: "^[0-9]{4}Q[1-4]$", description: a quarter such as 1994Q2}
properties:
  parameters: {$ref: "#/$defs/parameters"}
  policy:
    type: object
    additionalProperties: false
    properties:
      tau: {$ref: "#/$defs/tau"}
      cap: {$ref: "#/$defs/leverage"}
  max_leverage: {$ref: "#/$defs/leverage"}
  solver:
    type: object
    additionalProperties: false
    properties:
      method: {enum: [time_iteration, parameterised_expectations]}
      leverage_nodes: {$ref: "#/$defs/nodes"}
      output_nodes: {$ref: "#/$defs/nodes"}
      tfp_nodes: {$ref: "#/$defs/nodes"}
      quadrature_nodes: {type: integer, minimum: 3, maximum: 100}
      tolerance: {$ref: "#/$defs/positive"}
      sample_quarters: {type: integer, minimum: 1000, maximum: 2000000, description: three regimes of 35 coefficients need a long sample}
      trapezoid_nodes: {type: integer, minimum: 11, maximum: 100000}
      sample_tolerance: {$ref: "#/$defs/positive"}
      seed: {$ref: "#/$defs/seed"}
      max_iterations: {type: integer, minimum: 1, maximum: 100000}
  simulation:
    type: object
    additionalProperties: false
    properties:
      quarters: {type: integer, minimum: 2000, maximum: 20000000, description: "the first 1,000 quarters are dropped"}
      samples: {type: integer, minimum: 1, maximum: 10000}
      seed: {$ref: "#/$defs/seed"}
  welfare:
    type: object
    additionalProperties: false
    properties:
      taus: {type: array, maxItems: 500, items: {$ref: "#/$defs/tau"}}
      paths: {$ref: "#/$defs/paths"}
      constrained_paths: {$ref: "#/$defs/paths"}
      quarters: {type: integer, minimum: 10, maximum: 5000}
      seed: {$ref: "#/$defs/seed"}
  calibration:
    type: object
    additionalProperties: false
    properties:
      targets:
        type: object
        additionalProperties: false
        properties:
          annual_rate: {$ref: "#/$defs/share"}
          liquidation_discount: {$ref: "#/$defs/share"}
          hours: {$ref: "#/$defs/positive"}
          leverage: {$ref: "#/$defs/leverage"}
          annual_run_probability: {$ref: "#/$defs/share"}
          restart_share: {$ref: "#/$defs/positive"}
  banks:
    type: object
    additionalProperties: false
    properties:
      first: {$ref: "#/$defs/quarter"}
      last: {$ref: "#/$defs/quarter"}
      skipped_years: {type: array, maxItems: 400, items: {type: integer, minimum: 1800, maximum: 2200}}

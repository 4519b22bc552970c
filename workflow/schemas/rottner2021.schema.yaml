type: object
additionalProperties: false
$defs:
  positive: {type: number, exclusiveMinimum: 0}
  fraction: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}
  seed: {type: integer, minimum: 0}
  quarter: {type: string, pattern: "^(1[7-9]|2[01])[0-9]{2}Q[1-4]$", description: A quarter such as 1985Q1}
properties:
  parameters: {$ref: "#/$defs/parameters"}
  solver:
    type: object
    additionalProperties: false
    properties:
      net_worth_nodes: {type: integer, minimum: 8, maximum: 200}
      volatility_nodes: {type: integer, minimum: 4, maximum: 41}
      productivity_nodes: {type: integer, minimum: 3, maximum: 11}
      capital_nodes: {type: integer, minimum: 3, maximum: 11}
      volatility_points: {type: integer, minimum: 3, maximum: 15}
      productivity_points: {type: integer, minimum: 3, maximum: 15}
      tolerance: {type: number, exclusiveMinimum: 0, maximum: 1.0e-4}
      max_iterations: {type: integer, minimum: 1, maximum: 1000000}
  simulation:
    type: object
    additionalProperties: false
    properties:
      quarters: {type: integer, minimum: 100, maximum: 50000000}
      burn_in: {type: integer, minimum: 0, maximum: 10000000}
      checked_quarters: {type: integer, minimum: 10, maximum: 1000000, description: Simulated states at which equations and multipliers are checked}
      seed: {$ref: "#/$defs/seed"}
  sample:
    type: object
    additionalProperties: false
    properties:
      first: {$ref: "#/$defs/quarter"}
      last: {$ref: "#/$defs/quarter"}
  filter:
    type: object
    additionalProperties: false
    properties:
      particles: {type: integer, minimum: 100, maximum: 1000000}
      proposal: {enum: [per_particle, adapted, bootstrap]}
      least_effective: {type: integer, minimum: 0, maximum: 1000000, description: A quarter with a smaller effective sample is redone with more particles}
      measurement_error: {type: number, exclusiveMinimum: 0, maximum: 10, description: Variance of the measurement error over that of the data}
      repeats: {type: integer, minimum: 2, maximum: 100, description: Smaller filters on other seeds that give the Monte Carlo errors}
      seed: {$ref: "#/$defs/seed"}
  calibration:
    type: object
    additionalProperties: false
    properties:
      targets:
        type: object
        additionalProperties: false
        properties:
          run_frequency: {type: number, exclusiveMinimum: 0, maximum: 100, description: Runs in % a year}
          asset_share: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 100, description: Mean bank share in %}
          leverage: {type: number, exclusiveMinimum: 1}
          leverage_sd: {$ref: "#/$defs/positive"}
          output_growth_sd: {$ref: "#/$defs/positive"}
          spread: {$ref: "#/$defs/positive", description: Spread in % a year}
      guess:
        type: object
        additionalProperties: false
        properties:
          intermediation_cost: {$ref: "#/$defs/positive"}
          zeta: {$ref: "#/$defs/fraction"}
          sigma: {$ref: "#/$defs/fraction"}
          sigma_sigma: {$ref: "#/$defs/fraction"}
          sigma_a: {$ref: "#/$defs/fraction"}
      tolerance: {$ref: "#/$defs/fraction", description: Relative distance from each target}

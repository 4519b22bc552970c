type: object
additionalProperties: false
properties:
  parameters: {$ref: "#/$defs/parameters"}
  reading: {$ref: "#/$defs/reading"}
  solver: {$ref: "#/$defs/solver"}
  simulation:
    type: object
    additionalProperties: false
    properties:
      quarters: {type: integer, minimum: 1000, maximum: 100000000}
      seed: {type: integer, minimum: 0}
  chain_weighted: {type: boolean}
  printed_shocks:
    type: object
    additionalProperties: false
    properties:
      rest: {$ref: "#/$defs/shocks"}
      boom: {$ref: "#/$defs/shocks"}
  sensitivity:
    type: object
    additionalProperties: false
    properties:
      solver: {$ref: "#/$defs/solver"}
      cases:
        type: object
        maxProperties: 200
        additionalProperties:
          type: [object, "null"]
          additionalProperties: false
          properties:
            parameters: {$ref: "#/$defs/parameters"}
            reading: {$ref: "#/$defs/reading"}
  calibration:
    type: object
    additionalProperties: false
    properties:
      guess:
        type: object
        additionalProperties: false
        properties:
          chi: {type: number, exclusiveMinimum: 0, maximum: 10}
          zeta: {type: number, exclusiveMinimum: 0, maximum: 0.05}
          i_bar: {type: number, exclusiveMinimum: 0, maximum: 1000}
          p_bar: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}
      targets:
        type: object
        additionalProperties: false
        properties:
          investment_drop: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 100, description: in percent}
          run_frequency: {type: number, exclusiveMinimum: 0, maximum: 100, description: percent a year}
          asset_price: {type: number, minimum: 0.5, maximum: 2}
          threshold: {type: number, minimum: -5, maximum: 5, description: in percent}
$defs:
  reading:
    type: object
    additionalProperties: false
    properties:
      cost_in_goods: {type: boolean}
      investment_per_capital: {type: boolean}
      insolvency_at_entry: {type: boolean}
  solver:
    type: object
    description: the three numbers of nodes may multiply to at most 100,000
    additionalProperties: false
    properties:
      capital_nodes: {type: integer, minimum: 3, maximum: 40}
      quality_nodes: {type: integer, minimum: 3, maximum: 30}
      equity_nodes: {type: integer, minimum: 10, maximum: 500}
      shock_nodes: {type: integer, minimum: 6, maximum: 60}
      tolerance: {type: number, minimum: 1.0e-8, maximum: 1.0e-3}
      max_iterations: {type: integer, minimum: 1, maximum: 100000}
  shocks:
    type: array
    minItems: 4
    maxItems: 4
    items: {type: number, minimum: -0.02, maximum: 0.02}
    description: the innovations of 2007Q4 to 2008Q3, as fractions

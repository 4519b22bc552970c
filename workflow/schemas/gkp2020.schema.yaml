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
  parameters:
    type: object
    additionalProperties: false
    properties:
      beta: {type: number, exclusiveMinimum: 0.8, exclusiveMaximum: 1, description: discount factor}
      gamma_h: {type: number, exclusiveMinimum: 0, maximum: 20, description: risk aversion}
      varphi: {type: number, minimum: 0, maximum: 20, description: inverse Frisch elasticity}
      epsilon: {type: number, exclusiveMinimum: 1, maximum: 1000, description: elasticity of substitution between goods}
      alpha: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1, description: capital share}
      delta: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1, description: depreciation}
      eta: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1, description: elasticity of Q to investment}
      i_bar: {type: number, exclusiveMinimum: 0, maximum: 1000, description: investment at Q = 1}
      g: {type: number, minimum: 0, maximum: 1000, description: government spending}
      rho_r: {type: number, exclusiveMinimum: 0, maximum: 100000, description: cost of adjusting prices}
      kappa_pi: {type: number, exclusiveMinimum: 1, maximum: 20, description: policy response to inflation}
      kappa_y: {type: number, minimum: 0, maximum: 5, description: policy response to the markup}
      sigma: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1, description: bankers' survival rate}
      zeta: {type: number, exclusiveMinimum: 0, maximum: 0.05, description: new bankers' equity per unit of capital}
      theta: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1, description: divertible share of assets}
      gamma: {type: number, minimum: 0, exclusiveMaximum: 1, description: share of capital that households hold at no cost}
      chi: {type: number, exclusiveMinimum: 0, maximum: 10, description: slope of households' cost of holding capital}
      kappa: {type: number, minimum: 0, exclusiveMaximum: 1, description: probability of a sunspot}
      sigma_xi: {type: number, exclusiveMinimum: 0, maximum: 0.05, description: s.d. of innovations to capital quality}
      rho_xi: {type: number, minimum: 0, exclusiveMaximum: 1, description: persistence of capital quality}
      boom_size: {type: number, minimum: 0, maximum: 0.1, description: size B of the hoped-for boom}
      p_bar: {type: number, minimum: 0, maximum: 1, description: prior probability of the boom}
      mu_b: {type: number, minimum: 1, maximum: 60, description: likeliest date of the boom in quarters after the news}
      sigma_b: {type: number, minimum: 0.25, maximum: 60, description: s.d. of the boom's date in quarters}
      boom_horizon: {type: integer, minimum: 1, maximum: 60, description: quarters T after which hope ends}
  reading:
    type: object
    additionalProperties: false
    properties:
      cost_in_goods: {type: boolean}
      investment_per_capital: {type: boolean}
      insolvency_at_entry: {type: boolean}
  solver:
    type: object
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

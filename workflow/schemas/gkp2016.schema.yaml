type: object
additionalProperties: false
$defs:
  positive: {type: number, exclusiveMinimum: 0}
  share: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}
  leverage: {type: number, exclusiveMinimum: 1, description: assets over net worth}
  spread: {type: number, exclusiveMinimum: 0, maximum: 0.1, description: "a quarterly rate, so 0.002 for 0.8% a year"}
  shock: {type: number, minimum: -0.5, maximum: 0.5, description: "a share of the dividend, so -0.06 for a fall of 6%"}
  date: {type: integer, minimum: 1, maximum: 30, description: quarters after the shock}
  cap: {type: number, minimum: 1, description: a multiple of steady-state wholesale leverage}
  nodes: {type: integer, minimum: 4, maximum: 120}
  targets:
    type: object
    additionalProperties: false
    properties:
      interbank_spread: {$ref: "#/$defs/spread"}
      retail_spread: {$ref: "#/$defs/spread"}
      wholesale_spread: {$ref: "#/$defs/spread"}
      k_r: {$ref: "#/$defs/share"}
      k_w: {$ref: "#/$defs/share"}
      l_r: {type: number, minimum: 0, exclusiveMaximum: 1, description: "retail banks' share of the second asset, or 0 for none"}
      wholesale_leverage: {$ref: "#/$defs/leverage"}
      retail_leverage: {$ref: "#/$defs/leverage"}
      endowment_ratio: {type: number, minimum: 0}
      retail_entry: {$ref: "#/$defs/share"}
      wholesale_entry: {$ref: "#/$defs/share"}
properties:
  parameters: {$ref: "#/$defs/parameters"}
  two_assets:
    type: object
    additionalProperties: false
    withParameters: true
    properties:
      z_l: {$ref: "#/$defs/positive", description: the second asset's dividend}
      alpha_l: {$ref: "#/$defs/positive", description: households' cost of managing the second asset}
  calibration:
    type: object
    additionalProperties: false
    properties:
      targets: {$ref: "#/$defs/targets"}
      two_asset_targets: {$ref: "#/$defs/targets"}
      other_targets:
        type: object
        additionalProperties: false
        properties:
          k_w_1980s: {$ref: "#/$defs/share", description: the wholesale share before innovation}
          k_g: {$ref: "#/$defs/share", description: the central bank's share of capital in a run}
  experiments:
    type: object
    additionalProperties: false
    properties:
      shock: {$ref: "#/$defs/shock"}
      run_date: {$ref: "#/$defs/date"}
      lender_run_date: {$ref: "#/$defs/date"}
      crisis_shock: {$ref: "#/$defs/shock"}
      crisis_run_date: {$ref: "#/$defs/date"}
      tight_cap: {$ref: "#/$defs/cap"}
      loose_cap: {$ref: "#/$defs/cap"}
      floor_valued: {type: boolean, description: whether retail banks count on the transfer that holds them at their floor in a run}
  solver:
    type: object
    additionalProperties: false
    properties:
      wholesale_nodes: {$ref: "#/$defs/nodes"}
      retail_nodes: {$ref: "#/$defs/nodes"}
      retail_floor: {$ref: "#/$defs/share", description: a share of steady-state retail net worth}
      tolerance: {type: number, minimum: 1.0e-8, maximum: 0.01}
      max_iterations: {type: integer, minimum: 1, maximum: 1000000}
  study:
    type: object
    additionalProperties: false
    properties:
      nodes: {$ref: "#/$defs/nodes"}
      brief: {type: boolean}

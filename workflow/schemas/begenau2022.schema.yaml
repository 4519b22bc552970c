type: object
additionalProperties: false
properties:
  parameters: {$ref: "#/$defs/parameters"}
  solver:
    type: object
    additionalProperties: false
    properties:
      degree: {type: integer, minimum: 2, maximum: 9, description: Total degree of the polynomials}
      margin: {type: number, minimum: 0.05, maximum: 2, description: Room around the pilot simulation's range}
      tolerance: {type: number, minimum: 1.0e-11, maximum: 1.0e-4}
      max_iterations: {type: integer, minimum: 1, maximum: 100000}
  experiments:
    type: object
    additionalProperties: false
    properties:
      requirements:
        {type: array, minItems: 7, maxItems: 7, uniqueItems: true, items: {$ref: "#/$defs/fraction"}, description: The seven requirements compared with theta}
      no_demand_requirements:
        {type: array, minItems: 3, maxItems: 3, uniqueItems: true, items: {$ref: "#/$defs/fraction"}, description: The three compared without the demand effect}
      no_demand_psi: {$ref: "#/$defs/positive"}
      commercial_only_psi: {$ref: "#/$defs/positive"}
      default_nus: {type: array, minItems: 2, maxItems: 2, uniqueItems: true, items: {$ref: "#/$defs/positive"}}
      run_nu: {$ref: "#/$defs/positive"}
      responses:
        type: object
        additionalProperties: false
        properties:
          capital: {$ref: "#/$defs/positive"}
          share: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}
          quarters: {type: integer, minimum: 1, maximum: 1000}
  calibration:
    type: object
    additionalProperties: false
    properties:
      targets:
        type: object
        additionalProperties: false
        properties:
          gdp: {$ref: "#/$defs/positive"}
          fire_sale_price: {$ref: "#/$defs/positive"}
$defs:
  fraction: {type: number, minimum: 0, exclusiveMaximum: 1}
  positive: {type: number, exclusiveMinimum: 0}

type: object
additionalProperties: false
$defs:
  quarter: {type: [string, "null"], pattern: "^(1[7-9]|2[01])[0-9]{2}Q[1-4]$", description: A quarter such as 2020Q2}
  scale: {type: number, exclusiveMinimum: 0, description: Factor on the standard deviation of the measurement error}
properties:
  observables:
    type: array
    minItems: 1
    uniqueItems: true
    items: {enum: [growth, leverage, spread]}
    description: The series that the filter and the regressions see
  first: {$ref: "#/$defs/quarter"}
  last: {$ref: "#/$defs/quarter"}
  missing:
    type: array
    items: {$ref: "#/$defs/quarter", type: string}
    description: Quarters to treat as missing
  largest_surprise: {type: number, minimum: 3, maximum: 30, description: Standard deviations beyond which a quarter is set aside}
  error_scale:
    type: object
    additionalProperties: false
    properties:
      growth: {$ref: "#/$defs/scale"}
      leverage: {$ref: "#/$defs/scale"}
      spread: {$ref: "#/$defs/scale"}
  filter:
    type: object
    additionalProperties: false
    properties:
      particles: {type: integer, minimum: 100, maximum: 1000000}
      proposal: {enum: [per_particle, adapted, bootstrap]}
      least_effective: {type: integer, minimum: 0, description: A quarter with a smaller effective sample is redone with more particles}
      measurement_error: {type: number, exclusiveMinimum: 0, maximum: 10, description: Variance of the measurement error over that of the data}
      seed: {type: integer, minimum: 0}

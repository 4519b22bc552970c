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
    maxItems: 400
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
  us_gdp: {type: [boolean, "null"], description: Whether the GDP is that of the US}
  posterior:
    type: object
    additionalProperties: false
    properties:
      case: {type: [string, "null"], enum: [paper, errors_estimated, null], description: The posterior over which run risk is also given}
      draws: {type: integer, minimum: 2, maximum: 2000, description: Draws taken from the posterior}
      particles: {type: integer, minimum: 10, maximum: 20000, description: Particles in an ordinary quarter}
  filter:
    type: object
    additionalProperties: false
    properties:
      particles: {type: integer, minimum: 100, maximum: 1000000}
      proposal: {enum: [per_particle, adapted, bootstrap]}
      least_effective: {type: integer, minimum: 0, maximum: 1000000, description: A quarter with a smaller effective sample is redone with more particles}
      measurement_error: {type: number, exclusiveMinimum: 0, maximum: 10, description: Variance of the measurement error over that of the data}
      seed: {type: integer, minimum: 0}

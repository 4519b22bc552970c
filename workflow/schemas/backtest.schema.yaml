type: object
additionalProperties: false
$defs:
  quarter: {type: [string, "null"], pattern: "^(1[7-9]|2[01])[0-9]{2}Q[1-4]$", description: A quarter such as 1995Q1}
properties:
  origins:
    type: object
    additionalProperties: false
    properties:
      first: {$ref: "#/$defs/quarter", type: string}
      last: {$ref: "#/$defs/quarter"}
      every: {type: integer, minimum: 1, maximum: 40, description: Quarters from one origin to the next}
  first: {$ref: "#/$defs/quarter", type: string}
  missing:
    type: array
    maxItems: 400
    items: {$ref: "#/$defs/quarter", type: string}
    description: Quarters to treat as missing
  early_until: {$ref: "#/$defs/quarter"}
  alarm: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 100, description: The percent chance of a run within a year that counts as an alarm}
  measurement_error: {type: number, exclusiveMinimum: 0, maximum: 10, description: Variance of the measurement error over that of the data}
  particles: {type: integer, minimum: 10, maximum: 20000, description: Particles in an ordinary quarter}
  paths: {type: integer, minimum: 100, maximum: 500000, description: Simulated futures from each origin}
  seed: {type: integer, minimum: 0}
  jobs: {type: integer, minimum: 1, maximum: 200, description: Jobs among which the origins are shared}

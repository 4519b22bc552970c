type: object
additionalProperties: false
$defs:
  prior:
    type: [object, "null"]
    additionalProperties: false
    required: [median, sd]
    properties:
      median: {type: number, exclusiveMinimum: 0, description: The prior's median}
      sd: {type: number, exclusiveMinimum: 0, maximum: 5, description: Standard deviation of the log or the logit}
      scale: {enum: [log, logit]}
    if: {required: [scale], properties: {scale: {const: logit}}}
    then: {properties: {median: {exclusiveMaximum: 1, description: A logit needs a median below one}}}
  powers:
    type: array
    maxItems: 20
    items: {type: number, minimum: 0.01, maximum: 1}
    description: The power of the likelihood in each pilot round after the first
  round:
    type: object
    additionalProperties: false
    properties:
      draws:
        type: [integer, object]
        minimum: 2
        maximum: 20000
        description: Draws of the parameters in a round, for both cases or for each
        required: [paper, errors_estimated]
        additionalProperties: false
        properties:
          paper: {type: integer, minimum: 2, maximum: 20000}
          errors_estimated: {type: integer, minimum: 2, maximum: 20000}
      particles: {type: integer, minimum: 10, maximum: 20000, description: Particles in an ordinary quarter}
      jobs: {type: integer, minimum: 1, maximum: 200, description: Jobs among which a round's draws are shared}
      solver:
        type: object
        additionalProperties: false
        properties:
          net_worth_nodes: {type: integer, minimum: 8, maximum: 100}
          volatility_nodes: {type: integer, minimum: 4, maximum: 25}
          productivity_nodes: {type: integer, minimum: 3, maximum: 7}
          capital_nodes: {type: integer, minimum: 3, maximum: 7}
          volatility_points: {type: integer, minimum: 2, maximum: 11}
          productivity_points: {type: integer, minimum: 2, maximum: 7}
          tolerance: {type: number, minimum: 1.0e-10, maximum: 1.0e-3}
          max_iterations: {type: integer, minimum: 1, maximum: 5000}
properties:
  cases: {type: array, minItems: 1, uniqueItems: true, items: {enum: [paper, errors_estimated]}}
  priors:
    type: object
    additionalProperties: {$ref: "#/$defs/prior"}
  error_priors:
    type: object
    additionalProperties: false
    properties:
      growth_error: {$ref: "#/$defs/prior"}
      leverage_error: {$ref: "#/$defs/prior"}
  missing:
    type: array
    maxItems: 400
    items: {type: string, pattern: "^(1[7-9]|2[01])[0-9]{2}Q[1-4]$", description: A quarter such as 2020Q2}
  seed: {type: integer, minimum: 0}
  powers:
    type: object
    additionalProperties: false
    properties:
      paper: {$ref: "#/$defs/powers"}
      errors_estimated: {$ref: "#/$defs/powers"}
  pilot: {$ref: "#/$defs/round"}
  final: {$ref: "#/$defs/round"}
  strict: {type: boolean, description: Whether unsound weights fail the build}

type: object
additionalProperties: false
$defs:
  quarters: {type: integer, minimum: 1000, maximum: 10000000, description: Length of the long simulation}
properties:
  caps:
    type: array
    minItems: 1
    maxItems: 40
    uniqueItems: true
    items: {type: number, minimum: 0.2, maximum: 100, description: A multiple of resting leverage}
  releases:
    type: array
    minItems: 1
    maxItems: 6
    uniqueItems: true
    items: {type: number, minimum: 0, maximum: 1, description: A share of resting equity}
  quarters:
    type: object
    additionalProperties: false
    properties:
      default: {$ref: "#/$defs/quarters"}
      rottner2021: {$ref: "#/$defs/quarters"}
      gkp2020: {$ref: "#/$defs/quarters"}
      ikeda2021: {$ref: "#/$defs/quarters"}
      begenau2017: {$ref: "#/$defs/quarters"}
      begenau2022: {$ref: "#/$defs/quarters"}
  transitions: {type: integer, minimum: 20, maximum: 5000, description: Paths from the unregulated resting point}
  checked_quarters: {type: integer, minimum: 20, maximum: 100000, description: Quarters at which the cap is checked for binding}
  seed: {type: integer, minimum: 0}

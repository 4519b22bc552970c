type: object
additionalProperties: false
$defs:
  names:
    description: A list of the paper's parameters, or all
    anyOf: [{const: all}, {type: array, maxItems: 100, uniqueItems: true, items: {type: string}}]
  by_paper:
    type: object
    propertyNames: {enum: [rottner2021, gkp2020, ikeda2021, begenau2017, begenau2022, gkp2016]}
    additionalProperties: {$ref: "#/$defs/names"}
properties:
  change: {type: number, minimum: -0.9, maximum: 0.9, description: The share by which a parameter is lowered}
  refit: {type: boolean}
  parameters: {$ref: "#/$defs/by_paper"}
  departures: {$ref: "#/$defs/by_paper"}

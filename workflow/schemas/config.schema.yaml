# The top level of the config. Each other file here checks the section of its name.
type: object
additionalProperties: false
properties:
  quick: {type: boolean, description: Run every stage on small grids}
  papers: {type: array, minItems: 1, maxItems: 100, uniqueItems: true, description: The papers to build}
  sweeps:
    type: object
    maxProperties: 100
    propertyNames: {pattern: "^[A-Za-z][A-Za-z0-9_]{0,59}$", description: "A sweep's name is made of letters, digits and underscores"}
    additionalProperties:
      type: object
      additionalProperties: false
      required: [paper, parameters]
      properties:
        paper: {type: string}
        parameters:
          type: object
          minProperties: 1
          maxProperties: 20
          # The paper's schema checks the values, and _planning/sweeps.py the number of points.
          additionalProperties: {type: [array, object], minItems: 1, maxItems: 10000, minProperties: 1, description: The values to try}
        results: {type: array, maxItems: 60, uniqueItems: true, items: {type: string}}

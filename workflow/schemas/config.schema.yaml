# The top level of the config. Each other file here checks the section of its name.
type: object
additionalProperties: false
properties:
  quick: {type: boolean, description: Run every stage on small grids}
  papers: {type: array, minItems: 1, uniqueItems: true, description: The papers to build}
  sweeps:
    type: object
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
          additionalProperties: {type: array, minItems: 1, uniqueItems: true, items: {type: number}, description: The values to try}
        results: {type: array, uniqueItems: true, items: {type: string}}

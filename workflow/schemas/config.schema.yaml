# The top level of the config. Each other file here checks the section of its name.
type: object
additionalProperties: false
properties:
  quick: {type: boolean, description: Run every stage on small grids}
  papers: {type: array, uniqueItems: true, description: The papers to build}

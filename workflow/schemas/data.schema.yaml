type: object
additionalProperties: false
properties:
  mirror: {type: [string, "null"], description: A folder of providers' files}
  leverage: {type: object}

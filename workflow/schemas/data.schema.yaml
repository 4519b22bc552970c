$defs:
  quarter: &quarter
    type: [string, "null"]
    pattern: '^\d{4}Q[1-4]$'
    description: A quarter such as 1985Q1
  source: &source
    type: object
    additionalProperties: false
    description: "A source, written like {file: NAME}"
  # Groups of keys, from which each source takes those that it uses.
  table:
    properties: &table
      file: {type: [string, "null"], minLength: 1, maxLength: 4096, description: A file or folder in data/raw/}
      sha256: {type: [string, "null"], pattern: "^[0-9a-fA-F]{64}$", description: The file's checksum}
      sheet: {type: [string, "null"], maxLength: 255, description: "The name of a worksheet, in quotes if it is a number"}
      encoding: {type: [string, "null"], maxLength: 40, description: A code page such as cp1251}
      dates: {enum: [day-first, month-first, quarters, months, null]}
      decimal: {enum: [point, comma, null]}
      first: *quarter
      last: *quarter
  column:
    properties: &column
      series: {type: [string, "null"], maxLength: 2000, description: "The name of a column, in quotes if it is a number, NO or ON"}
      factor: {type: number, exclusiveMinimum: 0, maximum: 1.0e+15, description: A number that multiplies the values}
  quarterly:
    properties: &quarterly
      rule: {enum: [mean, last, sum, null]}
  current:
    properties: &current
      download: {type: boolean, description: Fetch the file from its provider}
  dated:
    properties: &dated
      <<: *current
      vintage:
        type: [string, "null"]
        pattern: '^\d{4}-(0[1-9]|1[0-2])-[0-3]\d$'
        description: A date such as 2016-12-08
  observable: &observable {<<: *source, properties: {<<: [*table, *column, *quarterly, *dated]}}
  rate: &rate {<<: *source, properties: {<<: [*table, *column, *dated]}}
  address: &address {type: string, pattern: '^https?://[!-~]+$', maxLength: 2000, description: A web address}

type: object
additionalProperties: false
properties:
  mirror: {type: [string, "null"], maxLength: 4096, description: A folder of providers' files}
  gdp: *observable
  baa_spread: *observable
  leverage:
    <<: *source
    properties:
      <<: [*table, *column, *quarterly]
      measure: {enum: [dealers, flow_of_funds, compustat, file, null]}
      rescale: {type: [boolean, "null"], description: Move leverage to the scale's mean and s.d.}
      proxy: {type: [boolean, "null"], description: Whether it only stands in for Compustat}
      scale:
        type: object
        additionalProperties: false
        properties:
          mean: {type: number, exclusiveMinimum: 1, maximum: 1000, description: Mean of assets over equity}
          sd: {type: number, exclusiveMinimum: 0, maximum: 1000, description: Its standard deviation}
          first: {<<: *quarter, type: string}
          last: {<<: *quarter, type: string}
  dealer_assets: *observable
  dealer_liabilities: *observable
  compustat:
    <<: *source
    properties:
      <<: *table
      two_years: {type: boolean, description: Use only firms with two consecutive years of data}
      us_only: {type: boolean, description: Leave out firms whose fic is not USA}
  z1: {<<: *source, properties: {<<: [*table, *dated]}}
  xlf: {<<: *source, properties: {<<: [*table, *column]}}
  spf: {<<: *source, properties: {<<: [*table, *current]}}
  jst: {<<: *source, properties: *table}
  tfp: {<<: *source, properties: {<<: [*table, *current]}}
  ebp: {<<: *source, properties: {<<: [*table, *current]}}
  financial_cp: *rate
  abcp: *rate
  bill: *rate
  cd_rate: *rate
  bank_panel: {<<: *source, properties: *table}
  downloads:
    type: object
    additionalProperties: false
    properties:
      timeout: {type: number, exclusiveMinimum: 0, maximum: 3600, description: Seconds an attempt}
      attempts: {type: integer, minimum: 1, maximum: 10, description: Tries for each file}
      longest_wait: {type: number, minimum: 0, maximum: 3600, description: Seconds between attempts}
      user_agent:
        type: [string, "null"]
        pattern: '^[!-~][ -~]*$'
        maxLength: 300
        description: How the program names itself to a server, in ASCII
      addresses:
        type: object
        additionalProperties: false
        properties:
          fred: *address
          alfred: *address
          board: *address
          philadelphia_fed: *address
          san_francisco_fed: *address

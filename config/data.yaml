# Where the data come from. Each source takes `file`, a name in data/raw/, and the options of
# docs/reading-files.md; most can take `download: true` instead. See docs/own-data.md.
data:
  mirror: null # a second folder in which files are looked for

  # Rottner's observables; without a file they come from data/snapshot/.
  gdp: {file: null}
  baa_spread: {file: null}
  leverage:
    file: null # assets over equity
    measure: null # dealers, flow_of_funds, compustat or file; null: the one that has files
    rescale: null # null: Z.1 ratios are rescaled, other measures are used as given
    proxy: null # null: every measure but Compustat counts as a stand-in
    scale: {mean: 14.4, sd: 1.90, first: 1985Q1, last: 2007Q3} # Rottner (2021), section 4.1
  dealer_assets: {file: null, first: 1975Q1} # as in the snapshot
  dealer_liabilities: {file: null, first: 1975Q1}
  compustat: {file: null, first: 1985Q1, two_years: false, us_only: false}

  # Optional sources. All but the last are also found under their providers' file names,
  # and so wherever `bankruns download` has put them.
  z1: {file: null}
  xlf: {file: null}
  spf: {file: null}
  jst: {file: null}
  tfp: {file: null}
  ebp: {file: null}
  financial_cp: {file: null}
  abcp: {file: null}
  bill: {file: null}
  cd_rate: {file: null}
  bank_panel: {file: null}

  downloads:
    timeout: 60 # seconds for one attempt
    attempts: 3
    longest_wait: 120 # seconds; a server that asks for a longer wait is given up on
    user_agent: null # null: Python-urllib/VERSION bankruns/VERSION
    addresses:
      fred: https://fred.stlouisfed.org
      alfred: https://alfred.stlouisfed.org
      board: https://www.federalreserve.gov
      philadelphia_fed: https://www.philadelphiafed.org
      san_francisco_fed: https://www.frbsf.org

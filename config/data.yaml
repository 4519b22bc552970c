# Where the data come from. docs/data.md explains each key.
data:
  mirror: null # a second folder in which files are looked for, after data/raw/
  leverage:
    # A stand-in is moved to Rottner's (2021) mean and standard deviation over these quarters.
    scale: {mean: 14.4, sd: 1.90, first: 1985Q1, last: 2007Q3}

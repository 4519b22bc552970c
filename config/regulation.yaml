# The optional target `regulation`. docs/regulation.md explains each key.
regulation:
  caps: [1.25, 1.1, 1.0, 0.9] # multiples of resting leverage
  releases: [0.75, 0.0] # shares of resting equity below which a cap is eased; 0 is a fixed cap
  quarters: {default: 400000, ikeda2021: 100000, begenau2017: 200000}
  transitions: 100
  checked_quarters: 3000
  seed: 1
  presets:
    quick:
      caps: [1.1]
      releases: [0.75]
      quarters: {default: 5000, ikeda2021: 5000, begenau2017: 5000}
      transitions: 20
      checked_quarters: 100

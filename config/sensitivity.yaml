# The optional target `sensitivity`. docs/findings.md explains each key.
sensitivity:
  change: 0.25
  refit: true
  parameters: # printed ones to change, one at a time: a list, or `all`
    rottner2021: [upsilon, rho_r, psi, rho_sigma]
    gkp2020: [kappa, theta, rho_r, rho_xi]
    ikeda2021: [lambda, gamma, chi0, nbar, sigma_a]
    begenau2017: [nu, pi_b, psi, xi_c]
    gkp2016: all
  departures: # those to put back to their printed value, one at a time
    # Not `a`: with another `chi`, which the paper does not print, its printed value is our economy.
    rottner2021: [gamma_f, psi, intermediation_cost, zeta, theta, sigma_sigma, sigma_a, leverage_tax]
    gkp2020: all
    ikeda2021: all
    begenau2017: all
    gkp2016: all
  presets:
    quick:
      parameters: {rottner2021: [], gkp2020: [], ikeda2021: [lambda], begenau2017: [], gkp2016: [rho]}
      departures: {rottner2021: [theta], gkp2020: [], ikeda2021: [], begenau2017: [delta_c], gkp2016: []}

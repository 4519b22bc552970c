# The model of time_iteration.py, in dolo's language.
name: rbc
symbols:
  exogenous: [e]
  states: [z, k]
  controls: [n, i]
  parameters: [beta, sigma, eta, chi, delta, alpha, rho]
definitions: |
  y[t] = exp(z[t])*k[t]^alpha*n[t]^(1-alpha)
  c[t] = y[t] - i[t]
equations:
  arbitrage: |
    chi*n[t]^eta*c[t]^sigma - (1-alpha)*y[t]/n[t]
    1 - beta*(c[t]/c[t+1])^sigma*(1 - delta + alpha*y[t+1]/k[t+1])
  transition: |
    z[t] = rho*z[t-1] + e[t]
    k[t] = (1-delta)*k[t-1] + i[t-1]
calibration:
  beta: 0.99
  sigma: 2.0
  eta: 1.0
  delta: 0.025
  alpha: 0.33
  rho: 0.9
  e: 0.0
  z: 0.0
  n: 0.33
  k: n*(alpha/(1/beta - 1 + delta))^(1/(1-alpha))
  i: delta*k
  y: k^alpha*n^(1-alpha)
  c: y - i
  chi: (1-alpha)*y/n/c^sigma/n^eta
exogenous: !Normal
  Σ: [[0.0001]]
domain:
  z: [-0.07, 0.07]
  k: [0.7*k, 1.3*k]
options:
  grid: !Cartesian
    orders: [20, 50]

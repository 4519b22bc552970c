tolerances:
  - {ids: ["*"], relative: 1.0e-4, absolute: 1.0e-6}

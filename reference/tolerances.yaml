# How far `bankruns verify` lets a value move: absolute + relative * |reference|. The first rule
# whose pattern matches the claim's id applies. A verdict may never change.
#
# Builds with AVX-512 and without AVX or fused multiply-add (in numba, NumPy, BLAS and the C library)
# differed by 1.3e-4 at most in the claims of the first rule, and by under 1e-7 of any other value.
tolerances:
  - ids: ["gkp2016.fig1[1235678].*"] # These rest on the grid for anticipated runs.
    relative: 1.0e-3
    absolute: 1.0e-4
  - ids: ["*"]
    relative: 1.0e-5
    absolute: 1.0e-6

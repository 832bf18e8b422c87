sockeye_update:
  # Benchmarks are for median or for mean recruitment.
  recruitment: median
  # Leave out the broods that the agency advises against modelling.
  drop_flagged: false
  # The yield profiles give the chance of this share of the maximum.
  yield_share: 0.9

sockeye_update:
  # Benchmarks are for median or for mean recruitment.
  recruitment: median
  # Leave out the broods that the agency advises against modelling.
  drop_flagged: false
  # The yield profiles give the chance of this share of the maximum.
  yield_share: 0.9
  # The Skeena and Nass working group's version of its brood tables. This one drops broods with
  # over 45 recruits per spawner, and fills gaps in the escapements; Main does neither.
  skeena_nass_version: Filter45_Infill
  # Of the Skeena and Nass lake goals. Their file's limits lie 1.96 times this share either side.
  skeena_nass_cv: 0.2

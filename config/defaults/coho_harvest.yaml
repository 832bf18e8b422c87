# Korman & Tompkins 2007, part 2
coho_harvest:
  trials: 1000
  # Ours. More than the document's, so that what still differs from print is not our own noise.
  as_run_trials: 4000
  # Model Parameterization, and Table 1.
  unit:
    populations: 100
    length_km: 1200
    years: 75
    warm_up_years: 15
    marine_survival: 0.07
    starting_density: 112 # spawners per km
    conservation_limit: 6 # spawners per km
    extirpation_limit: 2 # fish in a population, in each of the last three years
    # Ours: lognormal errors can push a rate past 1, and the text gives no cap.
    most_harvested: 0.99
    # SDs on the log scale: of the forecast, the mean harvest rate, and each population's.
    forecast_sd: 0.5
    fishery_sd: 0.25
    exposure_sd: 0.25
  # Table 1: the SD of log survival, and the weights of last year and of the region (eqs. 6-9).
  fresh: {sd: 0.33, autocorrelation: 0.3, regional_weight: 0.39}
  marine: {sd: 0.9, autocorrelation: 0.65, regional_weight: 0.65}
  # Table 2. Every floor is paired with every higher ceiling (fish) and every ceiling rate.
  policies:
    fixed_rates: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8]
    floors: [7200, 25000]
    ceilings: [33600, 67200, 100800]
    floor_rate: 0.1
    ceiling_rates: [0.8, 0.4, 0.6]
    reference_rate: 0.4 # of Table 3, Fig. 2 and the low start
    sweep_step: 0.01
  # Results, and Table 3.
  conditions:
    low_survival: 0.035
    low_start: 0.25 # of starting_density
    errors:
      - {forecast_sd: 0.75, fishery_sd: 0.25, exposure_sd: 0.25}
      - {forecast_sd: 0.5, fishery_sd: 0.5, exposure_sd: 0.5}
      - {forecast_sd: 0.5, fishery_sd: 0, exposure_sd: 0}
      - {forecast_sd: 0.5, fishery_sd: 0.25, exposure_sd: 0}
      - {forecast_sd: 0.5, fishery_sd: 0, exposure_sd: 0.25}
  # Georgia Basin West's habitat in km, for one of the other readings of the text.
  other_length_km: 1335
  # The stocks and years of Table 1's marine estimates.
  index:
    stocks: [Big Qualicum, Chilliwack, Inch Creek, Quinsam, Robertson, Carnation Creek, Black Creek, Salmon]
    brood_years: [1972, 2001]
  when_quick:
    trials: 100
    as_run_trials: 100

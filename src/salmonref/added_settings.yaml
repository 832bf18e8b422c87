# What a config.yaml from before these sections existed gets for them. config/config.yaml explains each
# setting, and a test keeps the two alike.
coho_forecast:
  stocks:
    jack_rates: {Lachmach: 0.08}
    critical: {Toboggan: 0.02, Lachmach: 0.05, Zolzap: 0.03, Babine: 0.01}
    critical_share: 0.5
    catchability: {}
  training_years: 3
  model:
    variance: 0.26
    shift_year: 1996
    weekly_share_range: [1.0e-05, 0.3]
    uniform_on: log
    likelihood: poisson
  interval: 0.95
  alarm: 0.5
  sampling: {ensembles: 2, walkers: 80, first_steps: 14, max_steps: 5000, rhat_max: 1.05, ess_min: 400}
  sensitivity:
    variances: [0.13, 0.39]
    weeks: [1, 2, 3, 4, 5, 6]
  examples: {Toboggan: 2005, Lachmach: 2003, Zolzap: 1997, Babine: 1997}
  rmis:
    stocks:
      Toboggan:
        sites: [Toboggan Cr]
        rearing: H
      Lachmach:
        sites: [Lachmach R]
        rearing: W
      Babine:
        sites: [Babine R, Babine R Up]
        rearing: H
      Zolzap:
        sites: [Zolzap Cr]
        rearing: W
    release_stages: [S]
    agency: ADFG
    fisheries: [10]
    location: 1M1
    first_week: 27
  trials:
    replicates: 200
    weeks: [1, 6]
    world: {years: 8, tags: 25000, survival: 0.05, variance: 0.26, critical: 0.025, boat_days: 3500, share_caught: 0.13,
      sampled: 1, weeks_late: 0, likelihood: poisson}
    scenarios:
      As the model assumes: {}
      A tenth of the tags: {tags: 2500}
      Three times the variance: {variance: 0.78}
      Run one week late: {weeks_late: 1}
      Expanded samples: {sampled: 0.38}
      Expanded samples, overdispersed fit: {sampled: 0.38, likelihood: overdispersed}
  when_quick:
    sampling: {walkers: 40, first_steps: 8, rhat_max: 1.5, ess_min: 40}
    sensitivity:
      weeks: [6]
    trials: {replicates: 5}
sockeye_lakes:
  assembly:
    ages: [32, 42, 52, 62]
    other_ages:
      Harrison: [21, 31, 41, 51]
    populations:
      Francois: [Nadina]
      Shuswap: [Late Shuswap, Scotch, Seymour]
    streams:
      Nadina: [Late Nadina River, Late Nadina Channel]
      Cultus: [Cultus Lake]
  series:
    recruit_years: [1949, 1996]
    juvenile_years:
      Chilko: [1949, 1999]
      Cultus: [1925, 1976]
      Quesnel: [1976, 1998]
      Shuswap: [1974, 1998]
    left_out:
      Chilko: [1987, 1992]
    min_years: 8
  test_level: 0.1
  grid: {points: 200, prior_width: 3, spawner_cap: 3, input_points: 20, smolt_points: 80}
  inputs:
    season_days: 180
    nurseries:
      Early Stuart: {Takla: 1, Trembleur: 0.26}
      Late Stuart: {Stuart: 1, Trembleur: 0.74}
      Stellako: {Fraser: 1}
    weight_years: {Chilko: 1}
    min_degrees: 20
  doubted_lakes: [Babine]
  point_model: {spawners_per_tonne: 187, smolts_per_female: 108, smolt_weight: 4.5, female_share: 0.5}
  trials:
    shift: 2
    pr_example: Pitt
    weight_example: Chilko
    common_weight: 4.5
    similar_within: 0.1
    years:
    - [1, 2]
    - [2, 2]
    - [4, 2]
    - [6, 2]
    - [8, 2]
    - [10, 2]
    - [1, 1]
    - [1, 4]
    - [1, 6]
    - [1, 8]
    - [1, 10]
    - [4, 4]
    - [6, 6]
    - [8, 8]
    - [10, 10]
  sampling: {ensembles: 2, walkers: 128, first_steps: 120, max_steps: 5000, rhat_max: 1.01, ess_min: 2000}
  when_quick:
    sampling: {first_steps: 30, rhat_max: 1.05, ess_min: 300}
harvest_advice:
  target: {share: 0.8, probability: 0.8}
  table:
    survivals: [0.02, 0.03, 0.05, 0.07, 0.1, 0.15]
    cv: 0.3
    shares: [0.5, 0.8, 0.95]
    probabilities: [0.5, 0.8, 0.95]
    example: 0.07
    curve_cvs: [0, 0.3, 0.6]
harvest_rules:
  forecast_sds: {pre-season: 0.5, in-season: 0.2}
  fixed_step: 0.05
  policies:
    ramp: {}
    stepped:
      10-20-40%:
        steps: [33600, 67200]
        rates: [0.1, 0.2, 0.4]
      20-40-60%:
        steps: [33600, 67200]
        rates: [0.2, 0.4, 0.6]
      20-40-60%, higher steps:
        steps: [67200, 100800]
        rates: [0.2, 0.4, 0.6]
    weak:
      Up to 40%:
        share: 0.2
        densities: [6, 36]
        rates: [0, 0.4]
      Up to 60%:
        share: 0.2
        densities: [6, 36]
        rates: [0, 0.6]
      Up to 60%, later:
        share: 0.2
        densities: [18, 72]
        rates: [0, 0.6]
    survival:
      α of 40: {smolts_per_female: 40, cap: 0.6}
      α of 60: {smolts_per_female: 60, cap: 0.6}
      α of 85: {smolts_per_female: 85, cap: 0.6}
chinook_uncertainty:
  reach: 30
  sampling: {ensembles: 4, walkers: 32, first_steps: 600, max_steps: 20000, rhat_max: 1.01, ess_min: 1000}
  draws: 200
  trials_per_draw: 60
  capacities: [326]
  when_quick:
    sampling: {first_steps: 80, rhat_max: 1.1, ess_min: 100}
    draws: 15
    trials_per_draw: 20
sockeye_update: {recruitment: median, drop_flagged: false, yield_share: 0.9}
global_sensitivity:
  design: {points: 128, replicates: 6, coho_trials: 8, chinook_trials: 40}
  coho:
    harvest_rate: [0.1, 0.6]
    marine_survival: [0.035, 0.1]
    productivity: [0.75, 1.25]
    capacity: [0.75, 1.25]
    marine_sd: [0.6, 1.2]
    marine_autocorrelation: [0.4, 0.8]
    fresh_sd: [0.2, 0.5]
    fishery_sd: [0, 0.5]
  chinook:
    harvest_rate: [0.3, 0.65]
    brood_take_rate: [0.15, 0.5]
    phi: [1, 7]
    psi: [0.5, 2]
    max_brood: [326, 526]
    sigma_sr: [0.25, 1]
    sigma_rr: [0.25, 1]
  when_quick:
    design: {points: 8, replicates: 2, coho_trials: 4, chinook_trials: 10}

# Every setting of a run, with its unit and source. config/schema/ says which values are allowed.
# Edit this file, or override parts of it with `--configfile mine.yaml` or `--config seed=2`.
format_version: 1

# Each job derives its random stream from this seed and its own name.
seed: 1
# Apply each section's `when_quick`: small sample sizes, for a fast look.
quick: false
# Stop when a third party's file cannot be had, rather than go on without it.
strict: false
# quarto, pandoc, or auto for Quarto wherever it is installed.
renderer: auto

# Bradford, Myers & Irvine 2000
coho_streams:
  fit:
    # Ours: two more than the three parameters.
    min_years: 5
    # First and last brood year by stream, such as {Bingham: [1980, 1989]}. Others use all years.
    brood_years: {}
    # Of the likelihood-profile limits for alpha (Fig. 3).
    confidence: 0.9
    # Streams reported at the peak with the lowest alpha rather than the highest peak (Results).
    lower_mode: [Flynn]
    # Minter's fry were put back upstream (Table 1); Nile is not in the document.
    out_of_averages: [Minter, Nile]
  # Of returning adults (Figs. 2 and 6).
  female_share: 0.45
  # The stream of Figs. 1, 2 and 6, and its name in coho_marine_survival.
  example: {stream: Black, survival_stock: Black Creek}
  # Ours, for Fig. 2 and the equilibria: the text does not give the figure's values.
  scenarios:
    - {survival: 0.12, harvest_rate: 0.4}
    - {survival: 0.12, harvest_rate: 0.7}
    - {survival: 0.04, harvest_rate: 0.6}
  # Smolts per female (Fig. 6).
  isocline_alphas: [60, 80, 100]
  # Smolts per female: the document's example of a value that protects most streams.
  cautious_alpha: 60
  # Fig. 5.
  fry_comparison:
    no_migrants: [Minter]
    left_out_of_alpha: [Hunt's]
    left_out_of_capacity: [Big Qualicum]

# Ogden 2012
chinook_recovery:
  # First and last year of each fit (2.2.1).
  fit_years: {hatchery: [1979, 2008], recruitment: [1985, 2000], fsc: [1990, 2009]}
  # The simulation starts from this year's spawners and those of the four before (2.2.1).
  last_observed_year: 2009
  # Table 3.
  stock:
    age_shares: {age_3: 0.48, age_4: 0.48, age_5: 0.04}
    fsc_break: 2000 # fish returning, below which the river fishery takes a fixed share
    max_brood: 526 # fish
    budget: 452000 # dollars a year
  # Monte Carlo trials (2.2.3).
  trials: 600
  # Table 5.
  objectives:
    recovery_spawners: 6514 # fish, as a three-year mean
    persistence_spawners: 1000 # fish, as a three-year mean
    minimum_spawners: 500 # fish in any year
    recovery_year: 15
    last_year: 50
    # The text is unclear whether year 1 is the first observed year or the first simulated one.
    count_starting_years: false
  # Tables 6-8.
  targets: {p_rec: 0.8, pr_pers: 0.9, pr_low: 0.95, s_nat: 6514, h_fsc: 523, pr_hat: 0.5}
  # The multiplier phi, which divides marine survival at low density (2.4).
  regimes: {poor: 7, intermediate: 4, good: 1}
  # Shares of the return and of the escapement (2.6). Add your own; keep Status quo.
  strategies:
    Status quo: {harvest_rate: 0.65, brood_take_rate: 0.22}
    Lowest harvest rate: {harvest_rate: 0.3, brood_take_rate: 0.22}
    Low harvest rate: {harvest_rate: 0.4, brood_take_rate: 0.22}
    Medium harvest rate: {harvest_rate: 0.5, brood_take_rate: 0.22}
    Combined: {harvest_rate: 0.5, brood_take_rate: 0.33}
    Low brood-take rate: {harvest_rate: 0.65, brood_take_rate: 0.15}
    High brood-take rate: {harvest_rate: 0.65, brood_take_rate: 0.33}
    Highest brood-take rate: {harvest_rate: 0.65, brood_take_rate: 0.5}
  # Indicators that tie when their 95% intervals overlap; the others tie at two decimals (2.7).
  interval_ties: [s_nat, h_fsc, h_oce]
  # The surfaces of Figs. 12-13, from rates of zero (2.3).
  grid: {max_harvest_rate: 0.7, max_brood_take_rate: 0.5, step: 0.05}
  # Section 2.8: the multiplier psi, and SDs of log recruits besides the fitted ones.
  sensitivity: {hatchery_multipliers: [0.5, 1, 2], recruitment_sds: [0.25, 0.5, 1]}
  # Fig. 11.
  example: {strategy: Low harvest rate, regime: poor}
  # The share of the escapement that a conservation hatchery may take (Fig. 4).
  brood_take_limit: 0.33
  # The years behind the status quo (2.6) and the poor regime (2.4).
  history_years:
    harvest_rate: [1990, 2009]
    brood_take_rate: [1999, 2009]
    recent_survival: [1993, 2003]
  when_quick:
    trials: 100

# Korman & Tompkins 2007, part 1
coho_regional:
  series:
    # Ours: the data count females, and this model spawners of both sexes.
    female_share: 0.5
    # The shortest series of Table 1.
    min_years: 5
    # Table 1. Other streams use all their years.
    brood_years: {Bingham: [1980, 1989]}
  # Table 2. Alpha is smolts per spawner, and beta smolts per km.
  priors:
    alpha_median: 80
    alpha_log_sd: 10
    beta_range: [1, 5000]
    sigma_range: [0.001, 20]
    mu_alpha_mean: 80
    mu_alpha_cv: 10
    mu_beta_mean: 1500
    mu_beta_cv: 10
    # An inverse gamma on CV^cv_power: our reading of "mean 1, precision 0.2".
    cv_shape: 0.2
    cv_scale: 0.2
    cv_power: 2
  # Ours. Chains grow until every regional parameter meets both targets.
  sampling: {ensembles: 4, walkers: 32, first_steps: 200, max_steps: 10000, rhat_max: 1.01, ess_min: 2000}
  # Draws from the marginal predictive distribution (2.3).
  new_streams: 10000
  # Marine survival rates of Figs. 12-13 and Table 8.
  survivals: [0.025, 0.05, 0.1]
  # Sections 2.5.2 and 3.3.
  history:
    coast: Georgia Basin West
    interior: Thompson
    return_years: [1975, 2004]
    index_stocks: [Big Qualicum, Quinsam, Black Creek]
    interior_survival_from: 1990 # return year
    largest_rearing_order: 5
  # Section 2.5.3.
  hindcast: {trials: 500, populations: [10, 90]}
  # Ours. Each prior lists its changes to those above.
  sensitivity:
    priors:
      Shape 1 and scale 0.2 on the CV: {cv_shape: 1, cv_scale: 0.2, cv_power: 1}
      Scale 0.05: {cv_scale: 0.05}
      Scale 0.4: {cv_scale: 0.4}
    female_shares: [0.45, 0.55]
    washington_years: [1976, 2004] # broods; Table 1 ends in 2004
  when_quick:
    sampling: {first_steps: 40, rhat_max: 1.05, ess_min: 300}
    new_streams: 2000
    hindcast: {trials: 100}

# Korman & Tompkins 2007, part 2
coho_harvest:
  trials: 1000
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

# Bodtker, Peterman & Bradford 2007
sockeye_lakes:
  # How the agencies' files become one series for each stock (Methods).
  assembly:
    # Gilbert-Rich ages of fish that spent one winter in a lake; Harrison's spend none.
    ages: [32, 42, 52, 62]
    other_ages: {Harrison: [21, 31, 41, 51]}
    # Populations that are summed because they share a lake (Table 2).
    populations: {Francois: [Nadina], Shuswap: [Late Shuswap, Scotch, Seymour]}
    # Streams whose counts fill the years that the brood table leaves blank.
    streams: {Nadina: [Late Nadina River, Late Nadina Channel], Cultus: [Cultus Lake]}
  series:
    recruit_years: [1949, 1996]
    # Methods; for Chilko, the note to Table 3. Other stocks use all their years.
    juvenile_years: {Chilko: [1949, 1999], Cultus: [1925, 1976], Quesnel: [1976, 1998], Shuswap: [1974, 1998]}
    # Broods of the fertilised lake.
    left_out: {Chilko: [1987, 1992]}
    # The shortest series that the document fits.
    min_years: 8
  # Ours: a stock gets an S_MAX if a one-sided test of b > 0 has a P below this.
  test_level: 0.1
  grid:
    # Along each axis of a line's posterior.
    points: 200
    # Standard errors on each side, for priors and inputs.
    prior_width: 3
    # Where b's prior would reach zero, S_MAX is at most this many times the most spawners seen.
    spawner_cap: 3
    input_points: 20
    # Ours: Appendix C carries 20 points from step to step, which widens the result.
    smolt_points: 80
  inputs:
    season_days: 180
    # The shares of lakes in which a stock rears (Table 2, Appendix B). Others have the lake of their name.
    nurseries:
      Early Stuart: {Takla: 1, Trembleur: 0.26}
      Late Stuart: {Stuart: 1, Trembleur: 0.74}
      Stellako: {Fraser: 1}
    # Table 2 prints 28 years for Chilko, but the interval of one.
    weight_years: {Chilko: 1}
    # Ours: surveys set the year-to-year SDs once they have this many degrees of freedom.
    min_degrees: 20
  # Left out of both calibrations for the method pr_no_babine.
  doubted_lakes: [Babine]
  # Shortreed et al. 2000: adults per tonne of carbon, smolts per effective female, and grams a smolt.
  point_model: {spawners_per_tonne: 187, smolts_per_female: 108, smolt_weight: 4.5, female_share: 0.5}
  trials:
    # Fig. 7, in standard errors; Table 4 also uses pr_example.
    shift: 2
    pr_example: Pitt
    weight_example: Chilko
    common_weight: 4.5 # grams
    # Ours: two medians that differ by less than this share count as similar.
    similar_within: 0.1
    # Table 4: years of PR and of weight.
    years:
      [[1, 2], [2, 2], [4, 2], [6, 2], [8, 2], [10, 2], [1, 1], [1, 4], [1, 6], [1, 8], [1, 10],
       [4, 4], [6, 6], [8, 8], [10, 10]]
  # Ours, for the check of the grids.
  sampling: {ensembles: 2, walkers: 128, first_steps: 120, max_steps: 5000, rhat_max: 1.01, ess_min: 2000}
  when_quick:
    sampling: {first_steps: 30, rhat_max: 1.05, ess_min: 300}

# Holt, Cox & Sawada 2009
coho_forecast:
  stocks:
    # Lachmach's mean of 1989-2002; the others have no jacks (eq. 2).
    jack_rates: {Lachmach: 0.08}
    # Survival below this is critical. For another stock, it is critical_share of its earlier mean.
    critical: {Toboggan: 0.02, Lachmach: 0.05, Zolzap: 0.03, Babine: 0.01}
    critical_share: 0.5
    # constant, abrupt_shift or density_dependent, by stock. Others get the document's rule.
    catchability: {}
  # Years before a stock's first forecast.
  training_years: 3
  model:
    # Of a year's step in logit survival (eq. 4).
    variance: 0.26
    # The first year of the new catchability (eq. 5).
    shift_year: 1996
    # Ours: the bounds of catchability's uniform prior, as the share of the fish that a week of
    # average effort takes. The document's fishery takes about a quarter in its whole season.
    weekly_share_range: [1.0e-5, 0.3]
    # Ours: that prior's scale, log or linear.
    uniform_on: log
    # poisson, or overdispersed for a variance that is a fitted multiple of the mean.
    likelihood: poisson
  # The mass of the highest-density interval.
  interval: 0.95
  # A forecast warns when critical survival is likelier than this.
  alarm: 0.5
  # Every forecast meets both targets, as does the least certain of its other parameters.
  sampling: {ensembles: 2, walkers: 80, first_steps: 14, max_steps: 5000, rhat_max: 1.05, ess_min: 400}
  # Other values of model.variance, and the weeks that are refitted with them.
  sensitivity: {variances: [0.13, 0.39], weeks: [1, 2, 3, 4, 5, 6]}
  # Fig. 4. Other stocks show their last year.
  examples: {Toboggan: 2005, Lachmach: 2003, Zolzap: 1997, Babine: 1997}
  # How RMIS exports are read.
  rmis:
    # Release sites, and the rearing type: H hatchery, W wild. Any other site is a stock of its own.
    stocks:
      Toboggan: {sites: [Toboggan Cr], rearing: H}
      Lachmach: {sites: [Lachmach R], rearing: W}
      Babine: {sites: [Babine R, Babine R Up], rearing: H}
      Zolzap: {sites: [Zolzap Cr], rearing: W}
    release_stages: [S]
    # The traditional troll fishery of Southeast Alaska, and its first statistical week.
    agency: ADFG
    fisheries: [10]
    location: 1M1
    first_week: 27
  # Ours: the simulation test that the Discussion asks for.
  trials:
    replicates: 200
    weeks: [1, 6]
    # A stock like Table 1's. Its recoveries are Poisson counts while `sampled` is 1.
    world:
      years: 8
      tags: 25000
      survival: 0.05 # in the first year
      variance: 0.26
      critical: 0.025
      boat_days: 3500 # in a week
      share_caught: 0.13 # in six weeks
      sampled: 1
      weeks_late: 0 # in the last year
      likelihood: poisson
    # Each lists its changes to that world.
    scenarios:
      As the model assumes: {}
      A tenth of the tags: {tags: 2500}
      Three times the variance: {variance: 0.78}
      Run one week late: {weeks_late: 1}
      Expanded samples: {sampled: 0.38}
      Expanded samples, overdispersed fit: {sampled: 0.38, likelihood: overdispersed}
  when_quick:
    sampling: {walkers: 40, first_steps: 8, rhat_max: 1.5, ess_min: 40}
    sensitivity: {weeks: [6]}
    trials: {replicates: 5}

# The sections below are our own analyses. They also use the settings of the studies that they extend.

harvest_advice:
  # Keep this share of streams sustainable with this probability. Also the defaults of `salmonref advise`.
  target: {share: 0.8, probability: 0.8}
  table:
    # Medians of the forecast, and its CV.
    survivals: [0.02, 0.03, 0.05, 0.07, 0.1, 0.15]
    cv: 0.3
    shares: [0.5, 0.8, 0.95]
    probabilities: [0.5, 0.8, 0.95]
    # The survival that the text quotes, and the CVs of the figure.
    example: 0.07
    curve_cvs: [0, 0.3, 0.6]

harvest_rules:
  # SDs of log forecast error: Korman & Tompkins's, and our assumption for a forecast from tags.
  forecast_sds: {pre-season: 0.5, in-season: 0.2}
  # Between the fixed rates that the rules are measured against.
  fixed_step: 0.05
  # Add your own under any name. Returns and steps are in fish, and densities in fish per km.
  policies:
    # From the first rate at the first return to the second at the second, as in the document:
    # Mine: {returns: [10000, 60000], rates: [0.1, 0.5]}
    ramp: {}
    # The Treaty's three levels, with steps and rates from the document's Table 2.
    stepped:
      10-20-40%: {steps: [33600, 67200], rates: [0.1, 0.2, 0.4]}
      20-40-60%: {steps: [33600, 67200], rates: [0.2, 0.4, 0.6]}
      20-40-60%, higher steps: {steps: [67200, 100800], rates: [0.2, 0.4, 0.6]}
    # A ramp on the mean return of the least productive share of the populations.
    weak:
      Up to 40%: {share: 0.2, densities: [6, 36], rates: [0, 0.4]}
      Up to 60%: {share: 0.2, densities: [6, 36], rates: [0, 0.6]}
      Up to 60%, later: {share: 0.2, densities: [18, 72], rates: [0, 0.6]}
    # h* for a stream of this productivity. Bradford et al. suggest 60 as a cautious value.
    survival:
      α of 40: {smolts_per_female: 40, cap: 0.6}
      α of 60: {smolts_per_female: 60, cap: 0.6}
      α of 85: {smolts_per_female: 85, cap: 0.6}

chinook_uncertainty:
  # Each curve's b lies within this factor of its typical number of parents.
  reach: 30
  sampling: {ensembles: 4, walkers: 32, first_steps: 600, max_steps: 20000, rhat_max: 1.01, ess_min: 1000}
  # Posterior draws that are simulated, each on the first of chinook_recovery's trials.
  draws: 200
  trials_per_draw: 60
  # Brood limits in fish, besides chinook_recovery.stock.max_brood (Ogden 2012, Discussion).
  capacities: [326]
  when_quick:
    sampling: {first_steps: 80, rhat_max: 1.1, ess_min: 100}
    draws: 15
    trials_per_draw: 20

sockeye_update:
  # Benchmarks are for median or for mean recruitment.
  recruitment: median
  # Leave out the broods that the agency advises against modelling.
  drop_flagged: false
  # The yield profiles give the chance of this share of the maximum.
  yield_share: 0.9

global_sensitivity:
  # Points are a power of two. Each runs this many trials of its simulation.
  design: {points: 128, replicates: 6, coho_trials: 8, chinook_trials: 40}
  # Each input's range. Productivity and capacity multiply every population's α and β.
  coho:
    harvest_rate: [0.1, 0.6]
    marine_survival: [0.035, 0.1]
    productivity: [0.75, 1.25]
    capacity: [0.75, 1.25]
    marine_sd: [0.6, 1.2]
    marine_autocorrelation: [0.4, 0.8]
    fresh_sd: [0.2, 0.5]
    fishery_sd: [0, 0.5]
  # The spans of the thesis's strategies and sensitivity analyses.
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

# Ogden 2012
chinook_recovery:
  # First and last year of each fit (2.2.1). On all the data, each runs on to the latest year.
  fit_years: {hatchery: [1979, 2008], recruitment: [1985, 2000], fsc: [1990, 2009]}
  # The simulation starts from this year's spawners and those of the four before (2.2.1). On all the
  # data it starts from the latest year, unless this names one after the thesis's.
  last_observed_year: 2009
  # Table 3.
  stock:
    age_shares: {age_3: 0.48, age_4: 0.48, age_5: 0.04}
    fsc_break: 2000 # fish returning, below which the river fishery takes a fixed share
    max_brood: 526 # fish
    budget: 452000 # dollars a year
  # Monte Carlo trials (2.2.3).
  trials: 600
  # Trials in the replay of the years since the thesis.
  replay_trials: 20000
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
    replay_trials: 1000

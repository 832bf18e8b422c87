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
    # Of the reproduction, and of simulated recoveries: poisson, as the document has it, or
    # overdispersed for a variance that is a fitted multiple of the mean.
    likelihood: poisson
  # Ours: the likelihood of real recoveries in forecasts.csv, `forecast` and `advise`.
  real_likelihood: overdispersed
  # The statistical week at whose end the real tags' forecasts are compared: the document's sixth.
  decision_week: 32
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

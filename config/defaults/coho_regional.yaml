# Korman & Tompkins 2007, part 1
coho_regional:
  series:
    # Ours: the data count females, and this model spawners of both sexes.
    female_share: 0.5
    # The shortest series of Table 1.
    min_years: 5
    # Table 1. Other streams use all their years. Years that you add to one of the document's
    # streams are fitted with all the data, whatever its window.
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
  # Section 3.2: the low and high means that it tried for the prior on the CVs.
  cv_prior_means: [0.05, 1.6]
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
    # Ours: the first year of the closed fishery (Bradford et al. 2000, Fig. 1). A year with no
    # coastal exploitation rate takes the mean of the rates on its side of this one.
    closure_year: 1998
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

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
    # Methods; for Chilko, the note to Table 3.
    juvenile_years: {Chilko: [1949, 1999], Quesnel: [1976, 1998], Shuswap: [1974, 1998]}
    # Broods of the fertilised lake.
    left_out: {Chilko: [1987, 1992]}
    # Ours, for the fits to all the data: the file gives these broods up to 5,000 smolts a female,
    # which is more than wild females lay.
    juveniles_left_out: {Cultus: [2004, 2011]}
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
  calibration:
    # The ten lakes of eq. 1, which the document does not list. Rows of sockeye_biomass_calibration
    # enter the reproduction only for the lakes named here.
    biomass_lakes: []
    # The broods of eq. 3 (Methods).
    smolt_years:
      {Babine: [1956, 1966], Chilko: [1949, 1997], Cultus: [1925, 1976], Lakelse: [1944, 1954],
       Port John: [1948, 1956]}
    # Ours, where eggs were counted: the mean of Babine's spawning channels since 1998 (Skeena Nass
    # Sockeye Technical Working Group). The trials span their yearly values.
    eggs_per_female: 2830
    trial_eggs: [2500, 3000, 3500]
    # Ours: effective females per spawner at Babine from 1960.
    babine_female_share: 0.5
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

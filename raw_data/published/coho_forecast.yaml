short: Holt, Cox & Sawada 2009
citation: >-
  Holt, K.R., Cox, S.P. and Sawada, J. 2009. In-season forecasting of coho salmon marine survival via
  coded wire tag recoveries. North American Journal of Fisheries Management.

exact: ["text/false_alarms_*/*"]

uninformative:
  - cells: ["table_1/*"]
    reason: It describes the inputs, and is no result.
  - cells: ["text/gain_*/*"]
    reason: It is worked out from Tables 2 and 3.

reasons:
  - cells: ["table_1/Lachmach / Tags released/lowest"]
    cause: data
    test: tests/coho_forecast/test_forecast_data.py::test_lachmachs_fewest_printed_tags_are_one_of_our_two_codes
    reason: The printed count is that of tag code 082433 alone. Ours adds 082434, which was released with it.
  - cells: ["table_1/* / Tags released/*"]
    reason: Perhaps other tag codes were counted. Ours are RMIS's smolt releases as of 2014, and the document does not list its own.
  - cells: ["table_1/* / Marine survival/*"]
    reason: Perhaps another version of the estimates. Ours are read from another report's figure, which lacks some of the years.

errata: []

choices:
  - where: Eqs. 3 and 7
    found: They start at year 4, which would leave the first forecast with nothing to fix catchability.
    reading: Every year's recoveries count. The first year's survival is its post-season estimate, and forecasts start in year 4.
  - where: The prior on catchability
    found: It is uniform, with neither bounds nor scale. After the shift, the forecast depends on both, and can do so for years.
    reading: Uniform on the log, within stated bounds. Uniform on q itself drags the forecast down. Both are settings, and a forecast that the upper bound moves is marked.
  - where: Posterior modes
    found: A mode depends on the scale, and none is named. Tables 2 and 3 say maximum likelihood, and the Methods maximum posterior density.
    reading: Tables 2 and 3 use the joint posterior mode in logit survival. All other modes and intervals are those of the rate's marginal posterior.
  - where: Table 1, number recovered
    found: It does not say whether these are tags seen or expanded estimates.
    reading: Tags seen. Lachmach's lowest, 1, is less than any expanded tag.
  - where: Eq. 6
    found: β has no lower bound.
    reading: It is at least −1, below which more fish would give a smaller catch.
  - where: Eq. 1
    found: It treats recoveries as Poisson counts. They are expanded from about 38% of the catch, and on our one real stock they vary more than that.
    reading: The reproduction keeps the Poisson. Our own forecasts from real recoveries use the overdispersed likelihood.
  - where: Results, on the density-dependent model
    found: Its MPE and RMSE are summed up as 10 to 40 times those of the other models, without saying which weeks. Table 2 has such ratios, and Table 3 smaller ones.
    reading: The tables are scored, and the sentence is not.
  - where: Results, on the gains from hindsight
    found: The falls of 1 to 22% in RMSE and 76 to 78% in MPE name neither the stock nor how weeks are averaged.
    reading: Tables 2 and 3 give them as falls in the weekly mean of RMSE and of absolute MPE. Lachmach has 22 and 76%, and Zolzap under 1 and 78%.
  - where: The troll season
    found: It opens in week 27, which the text calls mid-July. Calendars number their weeks differently.
    reading: The six weeks are statistical weeks 27 to 32.
  - where: Babine 2002
    found: The year is missing, and eq. 4 has no rule for a gap.
    reading: A step across two years has twice the variance.

short: Holt, Cox & Sawada 2009
citation: >-
  Holt, K.R., Cox, S.P. and Sawada, J. 2009. In-season forecasting of coho salmon marine survival via
  coded wire tag recoveries. North American Journal of Fisheries Management.

reasons:
  - cells: ["table_1/* / Tags released/*"]
    reason: Our counts are RMIS's of 2014, summed over smolt releases. The document does not list its tag codes.
  - cells: ["table_1/* / Marine survival/*"]
    reason: Our rates are read from another report's figure, which lacks some of the years.

errata:
  - where: Eqs. 3 and 7
    found: They start at year 4, which would leave the first forecast with nothing to fix catchability.
    reading: Every year's recoveries count. The first year's survival is its post-season estimate, and forecasts start in year 4.
  - where: The prior on catchability
    found: It is uniform, with neither bounds nor scale. In the first year after the shift, the forecast depends on both.
    reading: Uniform on the log, within stated bounds. Uniform on q itself drags that year's forecast down. Both are settings.
  - where: Posterior modes
    found: A mode depends on the scale, and none is named. Tables 2 and 3 say maximum likelihood, and the Methods maximum posterior density.
    reading: Tables 2 and 3 use the joint posterior mode in logit survival. All other modes and intervals are those of the rate's marginal posterior.
  - where: Table 1, number recovered
    found: It does not say whether these are tags seen or expanded estimates.
    reading: Tags seen. Lachmach's lowest, 1, is less than any expanded tag.
  - where: Eq. 6
    found: β has no lower bound.
    reading: It is at least −1, below which more fish would give a smaller catch.
  - where: Babine 2002
    found: The year is missing, and eq. 4 has no rule for a gap.
    reading: A step across two years has twice the variance.

short: Bodtker, Peterman & Bradford 2007
citation: >-
  Bodtker, K.M., Peterman, R.M. and Bradford, M.J. 2007. Accounting for uncertainty in estimates of
  escapement goals for Fraser River sockeye salmon based on productivity of nursery lakes in British
  Columbia, Canada. North American Journal of Fisheries Management.

exact: ["text/*_cases/*", "text/above_point_model/*", "text/uncapped_fits/*", "text/smolt_years/*", "table_2/*_years"]

uninformative:
  - cells: ["table_2/*", "table_3/*_spawners"]
    reason: It checks an input, and no result.
  - cells: ["table_4/*/precision"]
    reason: It is the interval beside it, over a median that hardly changes.
  - cells: ["text/higher_cases/*", "text/similar_within/*", "text/*_ratio/*", "text/example_juvenile_gap/*"]
    reason: It is arithmetic on the medians of Table 3.
  - cells: ["text/shift_*", "text/*_heavy_rise/*", "text/*_light_fall/*"]
    reason: It is mostly algebra on the two slopes, which were inferred from Table 3.

readings:
  - name: The Ricker's variance is held fixed
    where: Bayesian stock–recruitment estimates
    reading: >-
      The text cites a method that averages over the unknown variance σ². The printed intervals of the two short
      series fit σ² held at the sum of squares over n.
    tried: We picked it from six variants, scored on the seven legible values for the juveniles of Quesnel and Shuswap.
    effect: >-
      It narrows those two intervals by about a tenth. The longer series hardly move, so they neither support it
      nor tell against it, and no conclusion changes.
    chosen_on: ["table_3/Quesnel / Juveniles/*", "table_3/Shuswap / Juveniles/*"]

reasons:
  - cells: ["text/smolt_years/Cultus/*"]
    cause: data
    test: tests/sockeye_lakes/test_real_calibration.py::test_each_lake_has_the_printed_years_but_for_cultus_before_1951
    reason: No public copy of Cultus Lake's eight broods before 1951 is known.
  - cells: ["text/*_smolts_per_female/*"]
    reason: >-
      The smallest lake, Port John, was counted in eggs, so the difference may lie in the eggs per
      female, which the document does not give.
  - cells: ["table_3/*/point_model"]
    reason: >-
      The printed goals of Chilko and Francois imply 193 spawners per tonne of carbon, and the others
      187. They are quoted from an earlier paper, which may have used other photosynthetic rates.
  - cells: ["text/least_heavy_rise/*", "text/least_light_fall/*"]
    reason: Table 2 rounds the weights to 0.1 g, which may account for some of the gap.
  - cells: ["table_3/Chilko / Juveniles/*", "text/example_juvenile_gap/*"]
    reason: >-
      Our smolt counts are a later revision, which may be the cause. The document gives two sets of
      years; we use those of Table 3's note, and those of the Methods put the median further from print.
  - cells:
      ["table_3/* / Recruits/*", "table_3/* / Juveniles/*", "table_3/*_spawners", "text/*_ratio/*",
       "text/similar_within/*"]
    reason: Our series are a later revision, which may be the cause. The document's are not public.
  - cells: ["text/uncapped_fits/*"]
    reason: We count the document's three and Pitt, which only just escapes the cap, perhaps because its series was revised.
  - cells: ["table_4/*"]
    reason: >-
      With many years of inputs, little is left but the lines' errors, which we had to infer and may
      have put too low.
  - cells: ["text/*_precision_shift/*"]
    reason: It may depend on where the lines are centred, which Table 3 does not fix.

errata:
  - where: Table 2, Chilko
    quote: Chilko, Chilko south 2,541 (1,940-3,327) 5 4.2 (2.5-7.0) 28
    found: The smolt weight is a mean of 28 years, but its interval is as wide as those of one year.
    defence: >-
      The authors may have meant only one of those years to count as one of high density. Eq. A.2, though, divides
      by the number of years in this table.
    reading: We use one year, the setting inputs.weight_years. With 28, Table 4 comes closer to print, and the shifts in weight differ.
    test: tests/sockeye_lakes/test_sockeye_as_run.py::test_chilkos_printed_interval_of_weight_is_that_of_one_year

choices:
  - where: Chilko's juveniles
    found: The Methods end the series in 1997, and the note to Table 3 in 1999.
    reading: We follow the note. The choice is the setting series.juvenile_years.
  - where: Table 3, Shuswap and Quesnel
    found: In our copy, Shuswap's rows and Quesnel's last row run into one another.
    reading: >-
      The PR rows can be read, since each precision agrees with its percentiles and with the text. That
      agreement settles the first digit of Shuswap's 3,669.
      Shuswap's are kept out of the inference, and test it. Most of its other cells are marked unreadable.
  - where: Table 3, Quesnel's range of spawners
    found: Quesnel has no goal from recruits, and its range is that of the years with fry counts.
    reading: Where recruits give no goal, we show the range of the juvenile series.
  - where: Sensitivity analyses, without Babine
    found: The text speaks of seven cases, perhaps those with a goal from recruits, and Table 3 has eight.
    reading: We summarise all eight.
  - where: Eq. 3, the spawners of Port John, Lakelse and Babine
    found: They are said to be effective females. The public series count eggs, and no fecundity is printed.
    reading: We divide by the setting calibration.eggs_per_female, and try others.
  - where: Eqs. 1 and 3
    found: Neither the coefficients nor the data behind them are printed.
    reading: The goals use two lines inferred from Tables 2 and 3, and are labelled so. Eq. 3 is also fitted to its real lakes, as a check.
  - where: Appendix C
    found: It carries the uncertainty of the coefficients, but not the residuals u and w of eqs. 1 and 3.
    reading: We follow it. With calibration data, we also give the goals with the residuals.
  - where: Eqs. B.3 and B.4
    found: They add the two lakes' variances on the log scale, an approximation that widens the interval.
    reading: We follow them, since they give the printed intervals.
  - where: Quesnel's recruits
    found: They are said to show little density dependence, but no test is named.
    reading: We test b > 0 at a level of our choice, the setting test_level. At 0.05, Late Stuart and Shuswap would also fail.
  - where: Fig. 7
    found: Its caption reads Pitt's median off the curve as 65,000, and Table 3 has 67,000.
    reading: We compare with Table 3.

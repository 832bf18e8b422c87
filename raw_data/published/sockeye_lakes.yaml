short: Bodtker, Peterman & Bradford 2007
citation: >-
  Bodtker, K.M., Peterman, R.M. and Bradford, M.J. 2007. Accounting for uncertainty in estimates of
  escapement goals for Fraser River sockeye salmon based on productivity of nursery lakes in British
  Columbia, Canada. North American Journal of Fisheries Management.

reasons:
  - cells: ["table_3/*/point_model"]
    reason: The printed goals of Chilko and Francois imply 193 spawners per tonne of carbon, where the others imply 187.
  - cells: ["table_3/Quesnel / PR/fewest_spawners"]
    reason: The printed range is that of the years with fry counts, since the recruits were not fitted.
  - cells: ["text/least_heavy_rise/*"]
    reason: The cause is unknown. Table 2 rounds the weights to 0.1 g, which could account for half of the gap.
  - cells: ["table_3/Chilko / Juveniles/*"]
    reason: >-
      Our smolt counts are a later revision, and the document gives two sets of years. We use those of
      Table 3's note; those of the Methods put the median further from print.
  - cells: ["table_3/* / Recruits/*", "table_3/* / Juveniles/*", "table_3/*_spawners"]
    reason: Our series are a later revision. The document's are not public, so this cause is untested.
  - cells: ["table_4/*"]
    reason: >-
      The lines' errors are inferred from Table 3, and with many years of inputs little else is left.
      Taking Chilko's weight as a mean of 28 years closes most of the gap, but then the printed shifts
      in weight differ. We keep to one year, which its printed interval implies.
  - cells: ["text/*_precision_shift/*"]
    reason: It depends on where the lines are centred, which Table 3 does not fix.

errata:
  - where: Table 2, Chilko
    found: The smolt weight is a mean of 28 years, but its interval, and Fig. 7's shifts, are those of one year.
    reading: We use one year. The choice is the setting inputs.weight_years.
  - where: Chilko's juveniles
    found: The Methods end the series in 1997, and the note to Table 3 in 1999.
    reading: We follow the note. The choice is the setting series.juvenile_years.
  - where: Table 3, Shuswap and Quesnel
    found: In our copy, Shuswap's rows run into one another, as do two cells of Quesnel's last row.
    reading: They are marked unreadable, and nothing is inferred from them.
  - where: Eqs. 1 and 3
    found: Neither the coefficients nor the data behind them are printed.
    reading: Without calibration files, both lines are inferred from Tables 2 and 3, and labelled so.
  - where: Appendix C
    found: It carries the uncertainty of the coefficients, but not the residuals u and w of eqs. 1 and 3.
    reading: We follow it. With calibration data, we also give the goals with the residuals.
  - where: Eqs. B.3 and B.4
    found: They add variances of logs as if they were variances of sums, so two lakes seem less certain than one.
    reading: We follow them, since they give the printed intervals.
  - where: Quesnel's recruits
    found: They are said to show little density dependence, but no test is named.
    reading: We test b > 0 at a level of our choice, the setting test_level. At 0.05, Late Stuart and Shuswap would also fail.
  - where: Fig. 7
    found: Its caption gives Pitt's median as 65,000, and Table 3 as 67,000.
    reading: We compare with Table 3.

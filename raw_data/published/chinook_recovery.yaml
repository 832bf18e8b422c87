short: Ogden 2012
citation: >-
  Ogden, A.D. 2012. An examination of harvest rates and brood-take rates as management strategies to
  assist recovery of Cowichan River Chinook salmon. Master of Resource Management project 546, Simon
  Fraser University.

reasons:
  - cells: ["table_6/Low harvest rate / value/pr_low"]
    reason: A misprint, since a share cannot be 2.
  - cells: ["table_[678]/* / rank/cost"]
    reason: >-
      We tie costs at two decimals, as the text says. The printed ranks tie costs that are dollars apart,
      so they seem to use intervals; the setting interval_ties does that.
  - cells: ["table_[678]/* / rank/*", "table_9/*", "table_1[012]/*"]
    reason: >-
      Ties leave no gaps, so one tie more or fewer shifts every rank below it. The thesis does not say how
      it found its intervals, and close values tie or not by chance.
  - cells: ["table_[67]/* / value/*"]
    reason: >-
      Where the stock is small or declining, ours is smaller than in print. Counting the five observed years
      closes part of the gap in abundance but lowers the chance of recovery; the rest has no known cause.
  - cells: ["text/mean_brood_take_rate/*"]
    reason: Table 2 does not give the printed mean for the years stated; it comes close over 1990–2009.
  - cells: ["text/*_peak_h_oce/*"]
    reason: >-
      The text's round figure may be the highest contour drawn, not the peak. Its Table 7 has
      catches above the 3,500 that it quotes for intermediate survival.

errata:
  - {where: Table 6, found: "Pr_{low} is 2.000 for the low harvest rate.", reading: We compare it as printed.}
  - where: Tables 7 and 8
    found: P_{rec} is 0 or 1.0 for most strategies with r = 0.65, where the text gives 0.97 as the lowest in Table 8.
    reading: They look rounded to whole numbers, so the last printed digit allows a wide tolerance.
  - where: Sections 2.2.2 and 2.5
    found: Year 1 is both 2009 and 2014, and year 15 is 2023.
    reading: Year 1 is the first simulated year. The setting count_starting_years gives another reading.
  - where: Section 2.8
    found: Eq. 18 has lost its b, and the second ψ = 0.5 describes ψ = 2.
    reading: The denominator is ψφb + J.
  - where: Eqs. 1 and 12
    found: Normal errors allow negative releases, and an in-river catch below zero or above the return.
    reading: Each is held to its possible range.
  - where: Table 3
    found: σ_{F} is called a population SD, but only the sample SD gives the printed value.
    reading: We divide by n − 1 for σ_{F}, and by n for the other SDs.
  - where: Table 5
    found: It does not say whether the cost is per recruit of a brood or of a year's return.
    reading: Of a brood.
  - where: Section 2.7
    found: Costs should tie at two decimals, yet Tables 7 and 8 tie costs that are dollars apart.
    reading: We follow the text.
  - where: Section 2.6
    found: The status quo's brood-take rate of 0.22 is said to be the mean of 1999–2009, which Table 2 does not bear out.
    reading: The strategy keeps 0.22.
  - where: Section 3, first paragraph
    found: Fig. 11 is said to show the low brood-take strategy, but its rates are those of the low harvest rate.
    reading: We follow the rates and the caption.

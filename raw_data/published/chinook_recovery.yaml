short: Ogden 2012
citation: >-
  Ogden, A.D. 2012. An examination of harvest rates and brood-take rates as management strategies to
  assist recovery of Cowichan River Chinook salmon. Master of Resource Management project 546, Simon
  Fraser University.

exact: ["table_[678]/* / rank/*", "table_9/*", "table_1[012]/*"]

uninformative:
  - cells: ["table_9/*/*_1", "table_1[012]/*/*_1"]
    reason: It repeats a rank of Table 6 or 7.
  - cells: ["table_8/* / rank/pr_pers", "table_8/* / rank/pr_low", "table_8/* / rank/h_fsc", "table_8/* / rank/cost"]
    reason: All the printed ranks are tied.
  - cells: ["table_8/* / value/pr_pers", "table_8/* / value/pr_low", "table_8/* / value/h_fsc"]
    reason: Any large stock gives this value, since the indicator is at its ceiling.
  - cells: ["table_3/c/value", "table_4/*/hatchery", "table_4/*/natural", "text/survival_ratio_*"]
    reason: It is a ratio of parameters that Table 3 already tests.
  - cells: ["text/poor_best_recovery/*", "text/good_worst_recovery/*"]
    reason: It repeats a value of Table 6 or 8.

readings:
  - name: Recruits return a year late
    where: Eqs. 6–8
    reading: >-
      Adults evidently came back four, five and six years after their parents, where the equations say
      three, four and five. The first starting year serves for the one before it. A declining stock then
      passes through fewer generations, and has fallen less far.
    chosen_on: ["table_6/Status quo / value/*", "table_6/Lowest harvest rate / value/*"]
  - name: A full hatchery is counted over all years
    where: Section 4.2.2
    reading: >-
      The shares of years with a full hatchery evidently cover all the simulated years, where the
      indicators cover the later ones. Those given for the highest brood-take rate fit the high rate.
    chosen_on: ["text/hatchery_full/*"]
  - name: The historical brood-take rate counts jacks
    where: Section 2.6 and Fig. 4
    reading: >-
      The status quo's rate is evidently a share of the return of all ages, as the caption of Fig. 4 has
      it, although the model applies it to adults alone.
    chosen_on: ["text/mean_brood_take_rate/*"]

reasons:
  - cells: ["table_6/Low harvest rate / value/pr_low"]
    reason: A misprint, since a share cannot be 2.
    cause: misprint
    test: tests/chinook_recovery/test_chinook_as_run.py::test_table_6_prints_a_share_above_one
  - cells: ["table_6/Low* harvest rate / rank/pr_hat"]
    reason: Table 6 swaps these two ranks, against its own values and Table 12.
    cause: misprint
    test: tests/chinook_recovery/test_chinook_as_run.py::test_table_6_swaps_two_ranks_of_the_hatchery_share
  - cells: ["table_11/Low brood-take rate/poor_1"]
    reason: Table 11 gives this strategy another rank than Table 6 does for the same result.
    cause: misprint
    test: tests/chinook_recovery/test_chinook_as_run.py::test_table_11_contradicts_a_rank_of_table_6
  - cells: ["table_[678]/* / rank/cost"]
    reason: >-
      We tie costs at two decimals, as the text says, and the printed ranks tie costs that are dollars
      apart. We could not find the rule: none of the intervals that we tried gives them.
  - cells: ["table_[678]/* / rank/*", "table_9/*", "table_1[012]/*"]
    reason: >-
      Perhaps a matter of ties. They leave no gaps, so one tie more or fewer shifts every rank below it,
      and close values tie or not by chance. No rule that we tried gives all the printed ties.
  - cells: ["table_6/* / value/p_rec"]
    reason: Perhaps chance, since the printed value stands for a handful of trials.
  - cells: ["text/mean_brood_take_rate/*"]
    reason: Table 2's adults give a higher rate. The printed one may count jacks, which only the agency's file can show.
  - cells: ["text/*_peak_h_oce/*"]
    reason: >-
      The text's round figure may be the highest contour drawn, not the peak. Its Table 7 has
      catches above the 3,500 that it quotes for intermediate survival.

errata:
  - where: Eqs. 6–8, and Tables 6–12
    found: The printed results fit recruits that return a year later than the equations say.
    reading: >-
      We follow the equations, and give the other as run. The printed tables understate how far the stock
      falls under poor survival and heavy harvest, which strengthens the advice to harvest less.
  - where: Abstract
    found: >-
      It says that the two lowest harvest rates are best for the ocean catch under intermediate survival too.
      Table 7 and section 3.2.2 give the largest catch at a rate of 0.5.
    reading: We test the two regimes apart.
  - where: Section 4.2.2
    found: >-
      The shares of years with a full hatchery evidently cover all years, and those given for s = 0.5 fit
      s = 0.33.
    reading: >-
      We use the later years and s = 0.5, and give the other as run. At the highest rate the hatchery's
      capacity binds more often than the thesis says, but no rank depends on these shares.
  - {where: Table 6, found: "Pr_{low} is 2.000 for the low harvest rate.", reading: We compare it as printed.}
  - where: Table 6
    found: The Pr_{hat} ranks of the two lowest harvest rates are swapped, against its own values and Table 12.
    reading: We compare them as printed.
  - where: Table 9
    found: >-
      At a survival ratio of 0.32 under poor survival, the low harvest rate ranks above the lowest. Less
      harvest cannot leave fewer spawners in this model, so these two are evidently swapped.
    reading: We compare them as printed.
  - where: Table 11
    found: The low brood-take rate ranks 7 under poor survival, and the same result ranks 8 in Table 6.
    reading: We compare each as printed.
  - where: Tables 7 and 8
    found: P_{rec} is 0 or 1.0 for most strategies with r = 0.65, where the text gives 0.97 as the lowest in Table 8.
    reading: They look rounded to whole numbers. A printed 0 then tests nothing.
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
    found: >-
      Costs and probabilities should tie at two decimals, yet Tables 7 and 8 tie costs that are dollars apart,
      and Table 7 ties a P_{rec} of 0.333 with one of 0.285.
    reading: We follow the text.
  - where: Section 2.6
    found: The status quo's brood-take rate of 0.22 is evidently a share of adults and jacks. Of the adults in Table 2 it is higher.
    reading: >-
      The strategy keeps 0.22. The adults' rate lies between that and the high brood-take rate, so the
      advice stands.
  - where: Section 3, first paragraph
    found: Fig. 11 is said to show the low brood-take strategy, but its rates are those of the low harvest rate.
    reading: We follow the rates and the caption.
  - where: Sections 1.2 and 4.5, and Fig. 3
    found: >-
      Table 2 contradicts three remarks: that spawners stayed below 2,000 from 2003 (2,146 in 2004), that the
      lowest harvest rate was 0.38 (0.37 in 2007), and that the river catch was under 28% of the return
      (475 of 1,260 in 2009).
    reading: We follow Table 2.

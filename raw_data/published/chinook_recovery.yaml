short: Ogden 2012
citation: >-
  Ogden, A.D. 2012. An examination of harvest rates and brood-take rates as management strategies to
  assist recovery of Cowichan River Chinook salmon. Master of Resource Management project 546, Simon
  Fraser University.

ranks: ["table_[678]/* / rank/*", "table_9/*", "table_1[012]/*"]

uninformative:
  - cells: ["table_[678]/* / rank/*", "table_9/*/*_1", "table_1[012]/*/*_1"]
    reason: It ranks values of Tables 6–8, which are scored themselves.
  - cells: ["text/mean_*"]
    reason: It is a mean of the inputs in Table 2.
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
      The printed results fit adults that come back four, five and six years after their parents, where the
      equations say three, four and five. The first starting year serves for the one before it.
    tried: >-
      We picked it from 6,264 combinations of readings, scored on the first two strategies of Table 6.
    effect: >-
      A declining stock then passes through fewer generations, and has fallen less far. By the equations it
      falls further, which strengthens the thesis's advice to harvest less.
    chosen_on: ["table_6/Status quo / value/*", "table_6/Lowest harvest rate / value/*"]
  - name: A full hatchery is counted over all years
    where: Section 4.2.2
    reading: >-
      The thesis does not say which years these shares cover. They fit all the simulated years, and not the
      later ones that its indicators use. Those given for the highest brood-take rate fit the high rate.
    tried: >-
      It is one of at least four combinations of years and strategy, chosen on all six printed shares, so
      nothing is left to test it.
    effect: No rank or conclusion depends on these shares.
    chosen_on: ["text/hatchery_full/*"]
  - name: The historical brood-take rate counts jacks
    where: Section 2.6 and Fig. 4
    reading: >-
      The status quo's rate is a share of the return of all ages, as the caption of Fig. 4 says. Table 2 holds
      adults alone, of which it is a larger share.
    tried: It is one of two readings, chosen on this one value.
    effect: The adults' rate lies between two strategies that the thesis tests, so its advice stands.
    chosen_on: ["text/mean_brood_take_rate/*"]

reasons:
  - cells: ["table_6/Low harvest rate / value/pr_low"]
    reason: A share cannot be 2.
    cause: misprint
    test: tests/chinook_recovery/test_chinook_as_run.py::test_table_6_prints_a_share_above_one
  - cells: ["table_6/Low* harvest rate / rank/pr_hat"]
    reason: Table 6 swaps these two ranks, against its own values and Table 12.
    cause: misprint
    test: tests/chinook_recovery/test_chinook_as_run.py::test_table_6_swaps_two_ranks_of_the_hatchery_share
  - cells: ["table_9/Low* harvest rate/poor_2"]
    reason: The two lowest harvest rates are probably swapped in print, but the values behind them are not shown.
  - cells: ["table_[678]/* / rank/*", "table_9/*", "table_1[012]/*"]
    reason: We order it otherwise against some rival. Close strategies can change places by chance.
  - cells: ["table_6/* / value/p_rec"]
    reason: Perhaps chance, since the printed value stands for one trial in 600, or a few.
  - cells: ["text/mean_brood_take_rate/*"]
    reason: Table 2's adults give a higher rate. The printed one may count jacks, which only the agency's file can show.
  - cells: ["text/*_peak_h_oce*"]
    reason: The text's round figures describe a contour plot, and may not be meant as its exact peak.

errata:
  - where: Table 6, Pr_{low} of the low harvest rate
    quote: Low harvest rate Value 0.4 0.22 0.087 0.432 2.000 779
    found: A share of years cannot be 2.000.
    defence: The strategy's rank is 2, and may have slipped into this cell, in the thesis or in our copy of it.
    reading: We compare it as printed. No conclusion changes.
    test: tests/chinook_recovery/test_chinook_as_run.py::test_table_6_prints_a_share_above_one
  - where: Table 6, ranks by Pr_{hat}
    quote: >-
      Lowest harvest rate Value 0.3 0.22 0.150 0.775 0.919 1,517 411 1,056 0.430 354 Rank 1 1 1 1 1 1 3 1 …
      908 0.448 551 Rank 2 2 2 2 2 2 2 2
    found: Lower is better, yet 0.430 ranks third and 0.448 second.
    defence: Ties could blur the ranks, but cannot reverse them, and Table 12 has the same two the right way round.
    reading: We compare them as printed. No conclusion changes.
    test: tests/chinook_recovery/test_chinook_as_run.py::test_table_6_swaps_two_ranks_of_the_hatchery_share
  - where: Table 9, poor survival and a survival ratio of 0.32
    quote: Lowest harvest rate 1 1 2 1 1 1 Low harvest rate 2 2 1 1 1 2
    found: >-
      In the third column, a harvest rate of 0.4 keeps the stock above 500 spawners more often than one of 0.3.
      The two are probably swapped.
    defence: >-
      Separate random trials could reverse two close strategies. In our runs these two are more than ten standard
      errors apart. The thesis does not print the values.
    reading: We compare them as printed, and count the cause as unknown.
    test: tests/chinook_recovery/test_chinook_as_run.py::test_chance_cannot_reverse_the_two_lowest_rates_in_table_9
  - where: Section 2.8
    quote: >-
      For ψ = 0.5, density-independent marine survival of hatchery fish was only 32% that of natural-origin fish.
    found: That is true of ψ = 2.
    defence: We found none. The same paragraph says that ψ = 0.5 doubles survival.
    reading: We read ψ = 2. No result changes.
    test: tests/chinook_recovery/test_chinook_as_run.py::test_the_printed_parameters_give_32_percent_at_a_psi_of_two
  - where: Section 3, first paragraph
    quote: >-
      The low brood-take rate management strategy (r = 0.4, s = 0.22) and poor marine survival scenario (φ = 7)
      was used to generate those figures
    found: Those are the rates of the low harvest rate.
    defence: We found none. Section 4.2.1 names the low harvest rate for the same figure.
    reading: Fig. 11 follows the rates. No result changes.
    test: tests/chinook_recovery/test_chinook_as_run.py::test_the_rates_of_figure_11_are_those_of_the_low_harvest_rate
  - where: Section 1.2
    quote: >-
      the abundance of annual naturally-spawning adult Chinook salmon was less than 2,000 between 2003 to 2009
    found: Table 2 has 2,146 in 2004.
    defence: It is close, and the remark may rest on another version of the counts.
    reading: We follow Table 2. No result uses that year's spawners.
    test: tests/chinook_recovery/test_chinook_as_run.py::test_table_2_has_one_year_above_2000_spawners_after_2003

choices:
  - where: Eq. 12 and Table 3
    found: The mean and SD of the river catch are of 1990–2009, and apply where the return is at least L.
    reading: We use the 19 years with such a return, and the population SD. That gives f, σ_{F} and c as printed.
  - where: Tables 7 and 8
    found: In our copy, many values of P_{rec} look rounded to 0 or 1.0.
    reading: A printed 0 then tests nothing.
  - where: Sections 2.2.2 and 2.5
    found: Years are counted both from 2009 and from 2014.
    reading: Year 1 is the first simulated year. The setting count_starting_years gives the other count.
  - {where: Eq. 18, found: Our copy lacks the b., reading: "The denominator is ψφb + J, as the text says."}
  - where: Eqs. 1 and 12
    found: Normal errors allow negative releases, and an in-river catch below zero or above the return.
    reading: Each is held to its possible range.
  - where: Table 5
    found: The cost may be per recruit of a brood, or of a year's return.
    reading: We take a brood.
  - where: Section 2.7 and Table 6
    found: >-
      The text ties costs and probabilities at two decimals, and the table's caption says that ties allow for
      the 95% interval. The printed ties of costs look like the second.
    reading: We follow the text, and judge ranks by their order and not by their ties.

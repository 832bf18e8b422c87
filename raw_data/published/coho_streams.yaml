short: Bradford, Myers & Irvine 2000
citation: >-
  Bradford, M.J., Myers, R.A. and Irvine, J.R. 2000. Reference points for coho salmon (Oncorhynchus
  kisutch) harvest rates and escapement goals based on freshwater production. Canadian Journal of
  Fisheries and Aquatic Sciences.

exact: ["table_1/*/n", "text/*streams/value"]

uninformative:
  - cells: ["text/mean_*", "text/*est_n_star/*", "text/lower_peak/*", "text/example_alpha/*"]
    reason: It repeats a cell of Table 1.
  - cells: ["text/streams/*"]
    reason: It counts the input's streams.
  - cells: ["text/*bounded_streams/*", "text/protected_streams/*", "text/low_capacity_streams/*"]
    reason: It counts cells of Table 1 that are scored themselves.
  - cells: ["text/p_*"]
    reason: A P value repeats its r, without the sign.
  - cells: ["table_1/*/n_star"]
    reason: N* is K over α, which are scored themselves.
  - cells: ["text/critical_survival/*", "text/example_critical_survival/*"]
    reason: It is a constant over an α of Table 1.

reasons:
  - cells: ["table_1/Minter/*"]
    verdict: untested
    reason: This run lacks Minter Creek's series.
  - cells: ["text/fry_per_female*"]
    verdict: untested
    reason: This run lacks the fry counts.
  - cells: ["table_1/Big Beef/length_km", "table_1/Minter/length_km"]
    cause: misprint
    test: tests/coho_streams/test_printed_table.py::test_the_printed_capacities_follow_from_other_lengths_than_are_printed
    reason: The printed K follows from our length, and not from the length printed beside it.
  - cells: ["table_1/Bingham/n"]
    cause: misprint
    test: tests/coho_streams/test_printed_table.py::test_binghams_printed_fit_is_of_fourteen_years_and_of_no_run_of_ten
    reason: The printed K, σ and lower limit are those of all 14 years, and of no run of ten.
  - cells: ["table_1/Bingham/alpha", "table_1/Bingham/n_star"]
    reason: >-
      The likelihood is all but flat from our α to the printed one, so the authors' search may have
      stopped a little past the peak.
  - cells: ["table_1/Deer/sigma"]
    reason: Our value lies at the edge of rounding to the printed one, so the difference may be no more than that.
  - cells: ["table_1/Snow/n_star"]
    reason: The authors may have used a slightly greater length than the 7 km that they print.
  - cells: ["table_1/Flynn/sigma"]
    cause: misprint
    test: tests/coho_streams/test_printed_table.py::test_flynns_printed_sigma_is_that_of_its_other_peak
    reason: The printed σ is that of the higher peak, although the printed α and K are the lower one's.
  - cells: ["text/[rp]_*"]
    cause: misprint
    test: tests/coho_streams/test_printed_table.py::test_three_printed_correlations_do_not_follow_from_the_printed_table
    reason: The printed correlation does not follow from the document's own Table 1, which gives nearly ours.
  - cells: ["text/upper_peak/*"]
    reason: The text probably rounds. The peak is a plateau that includes 300, and we give its smallest α.
  - cells: ["text/example_alpha/*"]
    cause: misprint
    test: tests/coho_streams/test_printed_table.py::test_the_example_misquotes_black_creeks_productivity
    reason: The text misquotes Table 1, which our fit matches.

errata:
  - where: Results, correlations
    found: Table 1 gives r = 0.70, 0.73 and −0.17 where the text prints 0.56, 0.58 and 0.19.
    reading: We report Pearson's r between our own estimates. The same two are significant either way.
  - where: Table 1, Big Beef and Minter
    found: The lengths are printed as 18 and 16 km, but the printed capacities follow from 16.4 and 16.56 km.
    reading: We use the lengths that come with the series.
  - where: Table 1, Bingham
    found: It lists 10 years, but its K, σ and lower limit are those of the 14 broods from 1980 to 1993.
    reading: We fit all 14.
  - where: The British Columbia example
    found: It quotes α = 70 for Black Creek from Table 1, which prints 77.
    reading: We compare our fit with both. Fig. 2's survival of 2.9% follows from 77.
  - where: Table 1, Flynn
    found: The estimate is the lower of two peaks, not the maximum of the likelihood, but σ and the limits belong to the higher.
    reading: We report the same peak and draw both. The choice is the setting lower_mode.
  - where: Table 1, β_{0} and β_{1}
    found: The note does not say whether fry and spawners are totals or densities.
    reading: Both are per km, which gives the printed intercepts. Slopes are the same either way.
  - where: Discussion, the average rate of fry outmigration
    found: The common slope of 413 is called an average, but Big Qualicum's dense spawners all but decide it.
    reading: We give the common slope, and the same without that stream.
  - where: Fig. 1b
    found: Two exploitation rates are plotted at 1976 and 1977, the brood years, on an axis of return years.
    reading: We place them at 1979 and 1980, with the survival of the same fish.
  - where: Fig. 2
    found: The text does not give the survival and harvest rates of the dashed lines.
    reading: We chose three pairs, which are the setting scenarios.

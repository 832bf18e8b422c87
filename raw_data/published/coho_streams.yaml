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
  - cells: ["table_1/Average/*", "table_1/SD/*", "text/bounded_mean_alpha/*", "text/[rp]_*"]
    reason: It sums up cells of Table 1 that are scored themselves.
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
    cause: data
    test: tests/coho_streams/test_printed_table.py::test_our_series_come_with_other_lengths_than_are_printed
    reason: Our copy of the series comes with another length. With that length it gives the printed K.
  - cells: ["table_1/Bingham/n"]
    reason: Our copy of the series has 14 years. They give the printed K, σ and lower limit, but so do a few sets of ten.
  - cells: ["table_1/Bingham/alpha", "table_1/Bingham/n_star"]
    reason: >-
      The likelihood is all but flat from our α to the printed one, and our years may not be the authors'.
  - cells: ["table_1/Deer/sigma"]
    reason: Our value lies at the edge of rounding to the printed one, so the difference may be no more than that.
  - cells: ["table_1/Snow/n_star"]
    reason: The authors may have used a slightly greater length than the 7 km that they print.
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
    quote: >-
      The estimates of N* were positively correlated with their corresponding stream lengths (r = 0.56, P = 0.04)
      because there was a correlation between estimates of K and stream length (r = 0.58, P = 0.04) … Stream
      length and estimates of α were not correlated (r = −0.24, P = 0.4), nor were α and K (r = 0.19, P = 0.5)
    found: Table 1 gives 0.70, 0.73 and −0.17 for the first, second and last.
    defence: >-
      We tried ranks, logarithms, and each set of 13 or 14 streams. No way gives more than one of the three. They
      may come from an earlier version of the table.
    reading: We report Pearson's r between our own estimates. The same two are significant either way.
    test: tests/coho_streams/test_printed_table.py::test_three_printed_correlations_do_not_follow_from_the_printed_table
  - where: The British Columbia example
    quote: Black Creek coho salmon (estimated α = 70, Table 1)
    found: Table 1 prints 77.
    defence: The table could be the one at fault, but our fit and Fig. 2's survival of 2.9% both give 77.
    reading: We compare our fit with both. No conclusion changes.
    test: tests/coho_streams/test_printed_table.py::test_the_example_misquotes_black_creeks_productivity

choices:
  - where: Table 1, Big Beef and Minter
    found: The printed lengths are 18 and 16 km, and our copies of the series come with 16.4 and 16.56 km.
    reading: We use the lengths that come with the series, which give the printed capacities.
  - where: Table 1, Bingham
    found: It lists 10 years without naming them, and our copy of the series has 14.
    reading: We fit all 14.
  - where: Table 1, Flynn
    found: As the table's note says, α is that of the lower of two peaks, and σ is the maximum-likelihood estimate.
    reading: We do the same, take K from the lower peak, and draw both. The choice is the setting lower_mode.
  - where: Table 1, β_{0} and β_{1}
    found: Fry and spawners may be totals or densities.
    reading: Both are per km, which gives the printed intercepts. Slopes are the same either way.
  - where: Fig. 1b
    found: As we read the figure, two exploitation rates stand at 1976 and 1977, which are brood years of tagged fish.
    reading: We place them at 1979 and 1980, with the survival of the same fish.
  - where: Fig. 2
    found: Our copy lacks the survival and harvest rates of the dashed lines.
    reading: We chose three pairs, which are the setting scenarios.

short: Bradford, Myers & Irvine 2000
citation: >-
  Bradford, M.J., Myers, R.A. and Irvine, J.R. 2000. Reference points for coho salmon (Oncorhynchus
  kisutch) harvest rates and escapement goals based on freshwater production. Canadian Journal of
  Fisheries and Aquatic Sciences.

reasons:
  - cells: ["table_1/Minter/*"]
    verdict: untested
    reason: No public copy of Minter Creek's series is known.
  - cells: ["text/fry_per_female*"]
    verdict: untested
    reason: No public copy of the fry counts is known.
  - cells: ["table_1/Bingham/*"]
    reason: >-
      Our Bingham series has 14 years, and the document used 10 without saying which. The first ten
      do not give the printed fit either.
  - cells: ["table_1/Flynn/sigma"]
    reason: The printed σ is that of the higher peak, although the printed α and K are the lower one's.
  - cells: ["text/[rp]_*"]
    reason: >-
      The printed correlations do not follow from the document's own Table 1 either, whose values give
      nearly ours. Ranks, logarithms and adding Minter do not help; the cause is unknown.
  - cells: ["text/upper_peak/*"]
    reason: The text gives a round figure for a plateau; we give its smallest α, as for other plateaus.
  - cells: ["text/example_alpha/*"]
    reason: The text misquotes Table 1, which our fit matches.

errata:
  - where: Results, correlations
    found: Table 1 gives r = 0.70, 0.73 and −0.17 where the text prints 0.56, 0.58 and 0.19.
    reading: We report Pearson's r between our own estimates.
  - where: Table 1, Big Beef
    found: The length is printed as 18 km, but the printed K and N* follow from 16.4 km.
    reading: We use the series' own length, 16.4 km.
  - where: The British Columbia example
    found: It quotes α = 70 for Black Creek from Table 1, which prints 77.
    reading: We compare our fit with both. Fig. 2's survival of 2.9% follows from 77.
  - where: Table 1, Flynn
    found: The estimate is the lower of two peaks, not the maximum of the likelihood, but σ and the limits belong to the higher.
    reading: We report the same peak and draw both. The choice is the setting lower_mode.
  - where: Table 1, β_{0} and β_{1}
    found: The note does not say whether fry and spawners are totals or densities.
    reading: Both are per km, as the Methods standardise all abundances. Slopes are the same either way.
  - where: Fig. 2
    found: The text does not give the survival and harvest rates of the dashed lines.
    reading: We chose three pairs, which are the setting scenarios.

short: Korman & Tompkins 2007, part 2
citation: >-
  Korman, J. and Tompkins, A. 2007. Determining Canadian MU-specific reference points. Southern Boundary
  Restoration & Enhancement Fund, project SF-2006-I-21.

readings:
  - name: A heavy-tailed predictive distribution
    where: Model Parameterization
    reading: >-
      The populations evidently came from a sample with heavier tails than a lognormal's, as the text implies.
      That sample was not published. We give each population regional means and CVs of its own, from lognormals
      with the quartiles printed in part 1, and centre the result on the printed medians.
    chosen_on: &fixed_rates ["table_2/0.?/*"]
  - name: Capacity centred on its mean
    where: Model Parameterization
    reading: >-
      Every capacity was evidently larger than in part 1, by the ratio of its printed mean to its printed median,
      as if the mean had been taken for the median. The printed tables support the ratio, but do not show which
      slip gave it.
    chosen_on: *fixed_rates

uninformative:
  - cells: ["table_3/errors 0.75 0.25 0.25 / 0.4/*"]
    reason: A fixed rate uses no forecast, so this row repeats one of Table 2.
  - cells: ["table_2/0.[1-5]/harvest_pct", "table_3/errors 0.5 0 * / 0.4/harvest_pct", "table_3/errors 0.5 0.25 0 / 0.4/harvest_pct"]
    reason: A fixed rate that seldom meets the cap is realised, on average, by construction.

reasons:
  - cells: ["table_1/*"]
    reason: Perhaps our series differ from the document's, or our method does, which its text does not fully give.
  - cells: ["text/often_failing/*"]
    cause: misprint
    test: tests/coho_harvest/test_against_print.py::test_the_printed_shares_of_figure_2_cannot_all_be_right
    reason: The three printed shares sum to more than 100%, and this one leaves no population between 60% and 90%.
  - cells: ["text/error_catch_loss/*"]
    cause: misprint
    test: tests/coho_harvest/test_against_print.py::test_the_printed_tables_give_a_smaller_loss_of_catch_than_the_text
    reason: The document's own Tables 2 and 3 give a loss of 24%.
  - cells: ["*/extirpated_pct", "text/*_failing/*"]
    reason: >-
      It differs as run too. Perhaps the authors' sample of productivities had fewer moderately weak populations
      than ours; no other way to count extirpation closes the gap.
  - cells: ["*"]
    reason: >-
      No reading that we tried brings it within the tolerance. It may follow from the unpublished sample of
      populations, or from the cap on the harvest rate, which we had to choose.

errata:
  - where: Tables 2 and 3
    found: >-
      Escapement and catch are about a quarter larger than the printed distribution of capacity gives. The program
      evidently centred capacity on its mean, where part 1 has its median.
    reading: >-
      We follow the text, and also simulate the study as run. The best fixed rate hardly moves, but the printed
      catches are too high and the printed failure rates too low.
  - where: Table 1
    found: Its marine survivals are of 1972–2001, and the text's are of broods 1975–2004.
    reading: Our own estimates use the table's years.
  - {where: Eq. 15, found: "It sums catch per km, without each population's length.", reading: "We multiply by the length, as eq. 10 does."}
  - where: Results, on implementation error
    found: Doubling it is said to cut yield by 30–40%, but Tables 2 and 3 give 24% at the fixed rate, and less under the rules.
    reading: The range fits the rise in conservation failure, and we compare that with its upper end.
  - where: Results, on low marine survival
    found: The 3- to 5-fold and 2- to 3-fold effects are given for no particular harvest rates.
    reading: We take the fixed rates up to 0.4. At high rates failure is too near 100% to double.
  - where: Abstract
    found: Abundance-based rules are said to add little conservation benefit, but in Table 2 one has the catch of a fixed 0.4 with a third less failure.
    reading: We test catch and conservation separately.
  - {where: Eqs. 13 and 14, found: A minus sign and a square are lost., reading: "The errors are lognormal with a mean of one, like eq. 11."}
  - where: Eqs. 13 and 14
    found: Nothing stops a harvest rate from passing 1.
    reading: It is capped at 0.99, a setting. A cap of 1 is among the readings tested.
  - where: Eqs. 8 and 9
    found: ρ is called a correlation between populations, but as written that correlation is ρ².
    reading: We follow the equations, as the text says that ρ was tuned to give the observed correlation.
  - where: Eq. 12
    found: The floor and ceiling are called escapements, but are compared with the forecast return.
    reading: We follow the equation.
  - {where: Table 2, found: Avg H is not defined., reading: It is total catch over total return.}
  - where: Results, on Fig. 2
    found: The three shares of populations sum to 104%.
    reading: We compare each as printed.

short: Korman & Tompkins 2007, part 2
citation: >-
  Korman, J. and Tompkins, A. 2007. Determining Canadian MU-specific reference points. Southern Boundary
  Restoration & Enhancement Fund, project SF-2006-I-21.

readings:
  - name: A heavy-tailed predictive distribution
    where: Model Parameterization
    reading: >-
      The populations came from a sample with heavier tails than a lognormal's, as the text implies. That sample
      was not published. We give each population regional means and CVs of its own, from lognormals with the
      quartiles printed in part 1, and centre the result on the medians printed there. Those are this study's
      inputs; none of its own results is fed in.
    tried: >-
      We picked this reading and the next together from 1,438 combinations, scored on the eight fixed rates of
      Table 2.
    effect: It is no departure from the text, only a nearer guess at the authors' sample.
    chosen_on: &fixed_rates ["table_2/0.?/*"]
  - name: Capacity centred on its mean
    where: Model Parameterization
    reading: >-
      The printed escapements and catches fit capacities about a quarter larger than those of part 1. That is
      the ratio of its printed mean to its printed median.
    tried: >-
      It comes from the same 1,438 combinations. With so many, the match of that ratio may be chance, and
      anything else that raises capacity as much would fit as well.
    effect: The best fixed rate hardly moves. By the text, catches are lower and failure is more frequent than in print.
    chosen_on: *fixed_rates

uninformative:
  - cells: ["table_1/*"]
    reason: It checks an input, and no result.
  - cells: ["text/r2_*", "text/error_*"]
    reason: It is arithmetic on Tables 2 and 3, which are scored themselves.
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
    reason: The three printed shares sum to more than 100%, so they cannot all be right. This one also leaves no population between 60% and 90%.
  - cells: ["*/extirpated_pct", "text/*_failing/*"]
    reason: >-
      It differs as run too. Perhaps the authors' sample of productivities had fewer moderately weak populations
      than ours; no other way to count extirpation closes the gap.
  - cells: ["*"]
    reason: >-
      No reading that we tried brings it within the tolerance. It may follow from the unpublished sample of
      populations, or from the cap on the harvest rate, which we had to choose.

errata:
  - where: Results, on Fig. 2
    quote: >-
      54% of the populations fell below 6 spawners/km less than 20% of the simulated years, 42% had a failure
      rate between 20 and 60%, and the remaining 8% had a failure rate of 90-100%
    found: The three shares sum to 104%.
    defence: Rounding three shares could add at most 1.5 points. Adding up the figure's rounded bars could add more.
    reading: We compare each as printed. No conclusion changes.
    test: tests/coho_harvest/test_against_print.py::test_the_printed_shares_of_figure_2_cannot_all_be_right

choices:
  - where: Results, on implementation error
    found: Doubling it “reduced yield and conservation performance by 30-40%”, with no formula.
    reading: >-
      We take ratios at the fixed rate. In the printed tables the usual catch is 1.31 times the reduced one, and
      failure is 1.40 times as frequent, which is that range.
  - where: Table 1, marine survival
    found: The table gives the years 1972–2001, and the text 1975–2004, which are three years later.
    reading: Our own estimates take the table's as brood years.
  - where: Table 1, the SD of freshwater survival
    found: Its 0.33 is the median under Beverton-Holt in part 1. Under the logistic hockey stick it is 0.32.
    reading: We simulate with 0.33.
  - {where: Eq. 15, found: It is written per km., reading: "We multiply by each population's length, as eq. 10 does."}
  - where: Results, on low marine survival
    found: The 3- to 5-fold and 2- to 3-fold effects are given for no particular harvest rates.
    reading: We take the fixed rates up to 0.4. At high rates failure is too near 100% to double.
  - {where: Eqs. 13 and 14, found: Our copy lacks a minus sign and a square., reading: "The errors are lognormal with a mean of one, like eq. 11."}
  - where: Eqs. 13 and 14
    found: They set no upper limit to a harvest rate.
    reading: It is capped at 0.99, a setting. A cap of 1 is among the readings tested.
  - where: Eqs. 8 and 9
    found: The correlation between two populations is ρ², and the text says that ρ was tuned to give the observed one.
    reading: We follow the equations.
  - where: Eq. 12
    found: The floor and ceiling are called escapements, and are compared with the forecast return.
    reading: We follow the equation.
  - {where: Table 2, found: The realised harvest rate can be averaged in several ways., reading: It is total catch over total return.}

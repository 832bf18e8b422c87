short: Korman & Tompkins 2007, part 2
citation: >-
  Korman, J. and Tompkins, A. 2007. Determining Canadian MU-specific reference points. Southern Boundary
  Restoration & Enhancement Fund, project SF-2006-I-21.

reasons:
  - cells: ["table_1/*"]
    reason: Our series are fewer, or a later compilation, and the text does not fully give its method.
  - cells: ["*/escapement", "*/catch", "text/published_best_catch/*"]
    reason: >-
      Our runs are smaller by one factor at every rate, which points to capacity. Drawing β with its printed
      mean as the median closes the gap; two slips in eq. 5 nearly do. The text supports none, so we apply none.
  - cells: ["*"]
    reason: >-
      Smaller runs move the rules' rates and the populations' status. We also stand a lognormal in for the
      predictive distribution, and had to choose a cap on the harvest rate.

errata:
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
    reading: We do not compare them.

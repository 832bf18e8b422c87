short: Korman & Tompkins 2007, part 1
citation: >-
  Korman, J. and Tompkins, A. 2007. Determining Canadian MU-specific reference points. Southern Boundary
  Restoration & Enhancement Fund, project SF-2006-I-21.

exact: ["table_1/*", "table_6/parameters/*", "table_7/*/streams", "text/survival_line/n/*"]

uninformative:
  - cells: ["table_4/*/beverton_holt_sdr", "table_4/*/ricker_sdr", "table_4/[!B]*_sdr",
            "table_4/Big Beef/*_sdr", "table_4/Bingham/*_sdr", "table_4/Black/*_sdr"]
    reason: At a fitted σ, the SD of Pearson residuals is nearly √(n / (n − 1)) by construction.
  - cells: ["table_5/*_r2"]
    reason: It is the square of another cell.
  - cells: ["table_[345]/Mean/*", "table_3/Median/*", "table_1/Total/*"]
    reason: It sums up the cells above it.
  - cells: ["table_6/deviance/*", "table_6/aicc/*", "table_6/*_weight/*", "table_6/dic/*",
            "table_6/lowest_deviance/*", "table_6/parameters/*"]
    reason: It follows by arithmetic from other cells.
  - cells: ["table_8/*/smolts", "table_8/*/adults_*"]
    reason: It is the mean capacity per km, which is scored once, times printed constants.
  - cells: ["text/history/*", "text/survival_line/*", "table_8/*/survival", "table_8/*/recruits"]
    reason: It checks our substitute for an input, and no model.

readings:
  - name: The prior on the CVs
    where: Eq. 8 and Table 2
    reading: >-
      The text gives an inverse gamma by a mean of 1 and a precision of 0.2, which can be read in several ways.
      The printed estimates fit one on each CV itself, with shape 4 and scale 3. That has a mean of 1 and a
      precision of 2.
    tried: >-
      We chose it on the six regional CVs of Table 3, given the printed estimates for single streams. We kept no
      count of the first search. Of 128 priors with round shapes and scales, it alone gives all six. Fitted to our own streams, it does not give all six.
    effect: It widens the most likely spread of productivity, and leaves the advice as it is.
    chosen_on: ["table_3/Regional CV/*"]
  - name: AD Model Builder's guarded exponential
    where: Eq. 3
    reading: >-
      That software's function mfexp almost stops growing past an exponent of 60, which turns the plateau of the
      logistic hockey stick upwards. The printed fit of Big Qualicum follows from it, and its printed residuals
      from the exact curve.
    tried: We chose it over the exact curve on Big Qualicum's three estimates in Table 3, and kept no count of other guesses.
    effect: >-
      The exact curve gives that stream an α of about 60 and not 104, and lowers the most likely regional
      productivity by about 6%.
    chosen_on: ["table_3/Big Qualicum/logistic_hockey_stick_*"]
  - name: Correlations from the Hessian
    where: Table 5
    reading: >-
      The method is not stated. The correlations fit the curvature at the most likely estimates, which that
      software reports, and not the posterior sample.
    tried: We chose between those two on Big Qualicum's three correlations.
    effect: No conclusion rests on the choice.
    chosen_on: ["table_5/Big Qualicum/*_r"]
  - name: Sampling on the natural scale
    where: Section 2.3
    reading: >-
      The printed posterior fits a sampler that moved each stream's α and β themselves, with eq. 6's density for
      their logarithms and no Jacobian. That favours larger values.
    tried: >-
      We picked it from 12 variants, scored on the eight printed quartiles. The evidence for it is indirect. With
      simulated series in the place of the eight that we lack in whole or in part, made to fit Table 3, it also
      gives the printed mean and median productivity. On our 15 real streams it overshoots both.
    effect: It raises the mean productivity of an unstudied stream by about a quarter, and with it the sustainable harvest rates.
    chosen_on: ["text/table_posterior/*"]

control: >-
  It matches once the four printed regional parameters stand in for the streams and years that we lack, with the
  fit made as run. So the method is right here, and the data differ.

reasons:
  - cells: ["*/Queets/*", "*/Skagit/*"]
    verdict: untested
    reason: The document's series for this stream has no public copy.
  - cells: ["*/Minter/*"]
    verdict: untested
    reason: The run went without this stream's series.
  - cells: ["table_2/cv_*"]
    verdict: untested
    reason: We state this prior by shape and scale, since its mean and precision are ambiguous.
  - cells: ["table_7/*SEDS/*"]
    verdict: untested
    reason: The escapement database is not among our data.
  - cells: ["table_[134]/Big Beef/*", "table_[134]/Black/*", "table_[134]/Carnation/*",
            "table_[134]/Deschutes/*", "table_[134]/Skykomish/*", "table_[134]/Snow/*"]
    cause: data
    test: tests/coho_regional/test_regional_as_run.py::test_each_cell_put_down_to_missing_years_lacks_them_and_its_column_is_right
    reason: >-
      The document had more years for this stream than are public. Given the printed regional parameters, the same
      code matches this column for every stream whose years we have in full.
  - cells: ["table_6/delta_aicc/*", "table_6/chi_square/*"]
    cause: data
    test: tests/coho_regional/test_regional_as_run.py::test_the_documents_17_streams_give_its_aicc_gaps_and_chi_squares
    reason: >-
      Ours is a sum over fewer streams and years. From the document's own years and σ for its 17 streams, the same
      code gives the printed value.
  - cells: ["table_3/Regional μ/*", "table_3/Mean/*", "table_3/Median/*", "table_1/Total/*",
            "table_6/parameters/*"]
    cause: data
    test: tests/coho_regional/test_regional_as_run.py::test_the_documents_17_streams_give_its_regional_values
    reason: >-
      We lack two of the 17 streams, and some years of six more. From the document's own 17 estimates, the
      same code gives the printed value.
  - cells: ["table_[45]/Mean/*"]
    reason: Probably the streams and years that we lack, which enter this mean.
  - cells: ["table_5/*"]
    reason: >-
      Ours is a posterior correlation, and the Hessian's misses print too. Perhaps that is for the streams and
      years that we lack.
  - cells: ["table_6/*"]
    reason: >-
      Ours are sums over fewer streams and years, which is probably part of it. The printed log-likelihoods
      also hold a constant, of about 734, that we could not identify and that changes no ranking.
  - cells: ["table_8/*/recruits", "table_8/*/survival", "text/history/*", "text/survival_line/*",
            "text/hindcast*"]
    reason: >-
      Probably our regional histories, which are later revisions or a neighbouring unit's series. The
      document's own are not printed, so we cannot test that.
  - cells: ["text/cv_alpha_at_*"]
    reason: >-
      Neither our prior nor the one that gives the printed CVs gives this range. The document may have
      varied its prior in some other way than by its scale.
  - cells: ["*"]
    reason: >-
      Perhaps the streams and years that we lack, which would move the regional posterior. We cannot test
      that without them.

errata:
  - where: Eq. 14
    quote: 2K [n / (n − k + 1)]
    found: Table 6 follows from the usual denominator, n − K − 1.
    defence: It is right if read as n − (K + 1), and the brackets may have been lost from our copy.
    reading: We use n − K − 1. No result changes.
    test: tests/coho_regional/test_regional_as_run.py::test_table_6_follows_from_the_usual_aicc_and_not_from_eq_14
  - where: Section 2.4
    quote: >-
      model fit can be considered adequate, if X² < χ²_{.05[258]} where χ²_{.05[258]} = 221.8
    found: That is the lower 5% point. A test of fit uses the upper one, 296.5.
    defence: The lower point makes the test stricter, and all three curves pass it.
    reading: We compute the statistic as written, and draw no conclusion from it.
    test: tests/coho_regional/test_regional_as_run.py::test_the_printed_threshold_is_the_lower_five_percent_point
  - where: Table 6, DIC weights
    quote: Δ DIC DIC Weight Beverton-Holt … 3.7 1.346E-01 Logistic Hockey … 0.0 9.571E-01
    found: The weights sum to 1.09. The printed ΔDIC gives 0.136 and 0.864.
    defence: Rounding cannot explain it. The first weight is right, and the second may be left from another run.
    reading: Ours sum to one. No conclusion changes.
    test: tests/coho_regional/test_regional_as_run.py::test_the_printed_dic_weights_sum_to_more_than_one

choices:
  - {where: Eq. 3, found: Its logarithm is garbled in our copy., reading: We use eq. 4 of part 2.}
  - where: Eq. 8 and Table 2
    found: An inverse gamma is given by a mean and a precision, on a variance in the text and on a CV in the equation.
    reading: Our results use shape 0.2 and scale 0.2 on CV².
  - where: Table 6
    found: Each −log L is about 734 more than the printed σ and years give. A likelihood may carry any constant.
    reading: Ours follow eq. 5. The constant is alike for the three curves, so their ranking stands.
  - where: Sections 2.5.2 and 3.3
    found: >-
      The Thompson's survival is regressed on broods 1987–2001. Harvest was cut from 1995, and our later series
      for the Strait of Georgia stays above 55% through 1997.
    reading: We take returns of 1990–2004 as measured, and 1998 as the first year of the closure.
  - where: Section 4
    found: >-
      At 5% survival, a third of populations could sustain a harvest rate of 60%. That may mean surviving it, or
      yielding most at it.
    reading: We score it as the share whose U_{MSY} is 60% or more, which is about a third.
  - where: Table 6, footnote
    found: The authors' Beverton-Holt posterior needed a tighter prior on α to converge.
    reading: Ours converges without it, so all three curves have the same priors.
  - where: Table 2
    found: Each β has a uniform prior as well as the regional distribution.
    reading: Its limits bound the fitted streams, but not the predictive distribution.

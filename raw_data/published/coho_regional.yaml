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
  - cells: ["text/history/*", "text/survival_line/n/*", "table_8/*/survival", "table_8/*/recruits"]
    reason: It checks our substitute for an input, and no model.

readings:
  - name: The prior on the CVs
    where: eq. 8 and Table 2
    reading: >-
      The inverse gamma was evidently on each CV itself, with shape 4 and scale 3. That is a mean of 1, as
      printed, and a precision of 2, where 0.2 is printed. We chose it on the six regional CVs of Table 3.
    chosen_on: ["table_3/Regional CV/*"]
  - name: ADMB's clamped exponential
    where: eq. 3
    reading: >-
      AD Model Builder's guarded exponential, mfexp, almost stops growing past an exponent of 60, which
      turns the plateau of the logistic hockey stick upwards. The fit evidently used it, and the residuals
      the true curve. We chose it on Big Qualicum's three estimates in Table 3.
    chosen_on: ["table_3/Big Qualicum/logistic_hockey_stick_*"]
  - name: Correlations from the Hessian
    where: Table 5
    reading: >-
      The correlations evidently come from the curvature at the joint mode, as ADMB reports them, and not
      from the posterior sample. We chose this on Big Qualicum's three correlations.
    chosen_on: ["table_5/Big Qualicum/*_r"]
  - name: The region held at print
    where: Tables 3–5
    reading: >-
      This is a control for missing data, and no reading of the program. Every stream's fit depends on the
      regional parameters, and so on series that we lack. For the single streams' values as run, we hold
      those four parameters at their printed values.
    chosen_on: []

as_run_caveat: >-
  For the single streams of Korman and Tompkins's part 1, the values as run also hold the regional
  parameters at print, which makes up for series that we lack.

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
  - cells: ["table_[1345]/Big Beef/*", "table_[1345]/Black/*", "table_[1345]/Carnation/*",
            "table_[1345]/Deschutes/*", "table_[1345]/Skykomish/*", "table_[1345]/Snow/*"]
    cause: data
    test: tests/coho_regional/test_regional_as_run.py::test_held_at_print_only_the_streams_with_fewer_years_differ
    reason: >-
      The document had more years for this stream than are public. The same code matches the streams
      whose years we have in full.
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
      Ours is a posterior correlation. The Hessian's comes close to print but is just outside the tolerance,
      perhaps because the streams that we lack add to its curvature.
  - cells: ["table_6/*"]
    reason: >-
      Ours are sums over fewer streams and years, which is probably part of it. The printed log-likelihoods
      also hold a constant, of about 734, that Table 3 does not explain and we could not identify.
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
  - {where: Eq. 3, found: Its logarithm is garbled., reading: We use eq. 4 of part 2.}
  - where: Eq. 8 and Table 2
    found: >-
      An inverse gamma is given by a mean and a precision, and is said to be on a variance but written on a
      CV. The printed CVs evidently come from a mean of 1 and a precision of 2, not 0.2.
    reading: >-
      Our results use shape 0.2 and scale 0.2 on CV², and the study as run shape 4 and scale 3 on the CV.
      That prior widens the most likely spread of productivity, and leaves the advice as it is.
  - where: Tables 3–5, Big Qualicum
    found: >-
      Its logistic hockey stick (α = 104, r = 0.98) is evidently an artefact of ADMB's guarded exponential.
      The SD of its Pearson residuals, 1.22, is more than the 1.05 that a true fit to 11 years allows.
    reading: >-
      The exact curve gives an α of about 60, and lowers the most likely regional productivity by about 6%. The same
      artefact evidently kept the streams' separate fits realistic, which the abstract credits to the curve.
  - where: Table 5
    found: The method is not stated. The values are evidently from the Hessian at the joint mode.
    reading: Ours are posterior correlations. No conclusion rests on the choice.
  - where: Table 6
    found: >-
      Each −log L exceeds what the printed σ and years give by about 734, of which eq. 5's own
      constant, n ln √(2π), accounts for only 238.
    reading: The excess is alike for the three curves, so their ranking stands. Ours follow eq. 5.
  - where: Sections 2.5.2 and 3.3
    found: >-
      The Thompson's survival is regressed on broods 1987–2001 in the text, and on the years 1987–2004 in
      Fig. 15. The fishery is said to have closed in 1995, but the Pacific Salmon Commission's estimates for
      the Strait of Georgia stay above 55% through 1997.
    reading: We take returns of 1990–2004 as measured, and 1998 as the first year of the closure.
  - where: Section 4
    found: >-
      At 5% survival, a third of populations are said to be able to sustain a harvest rate of 60%. That is
      about the share whose U_{MSY} is 60% or more. More would persist at that rate, at a smaller yield.
    reading: We score it as a statement about U_{MSY}.
  - {where: Eq. 14, found: The denominator n − k + 1 does not give Table 6., reading: It is n − K − 1.}
  - where: Eq. 13 and section 2.4
    found: >-
      221.8 is the lower 5% point of χ² with 258 degrees of freedom; the upper is 296.5. Dividing by log
      smolts also makes the statistic depend on the unit of length.
    reading: We compute it as written, and draw no conclusion from it.
  - {where: Table 6, found: The DIC weights sum to 1.09., reading: Ours sum to one.}
  - where: Table 6, footnote
    found: The Beverton-Holt posterior needed a tighter prior on α to converge.
    reading: Ours converges without it, so all three curves have the same priors.
  - where: Table 2
    found: Each β has a uniform prior as well as the regional distribution.
    reading: Its limits bound the fitted streams, but not the predictive distribution.

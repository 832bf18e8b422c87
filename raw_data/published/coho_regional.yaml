short: Korman & Tompkins 2007, part 1
citation: >-
  Korman, J. and Tompkins, A. 2007. Determining Canadian MU-specific reference points. Southern Boundary
  Restoration & Enhancement Fund, project SF-2006-I-21.

reasons:
  - cells: ["*/Minter/*", "*/Queets/*", "*/Skagit/*"]
    verdict: untested
    reason: The document's series for this stream has no public copy.
  - cells: ["table_2/cv_*"]
    verdict: untested
    reason: We state this prior by shape and scale, since its mean and precision are ambiguous.
  - cells: ["table_7/*SEDS/*"]
    verdict: untested
    reason: The escapement database is not among our data.
  - cells: ["table_[345]/Big Beef/*", "table_[345]/Black/*", "table_[345]/Carnation/*",
            "table_[345]/Deschutes/*", "table_[345]/Skykomish/*", "table_[345]/Snow/*"]
    reason: The document had more years for this stream than are public.
  - cells: ["table_5/*"]
    reason: >-
      Ours are posterior correlations from fewer streams. The document does not say how it found its own,
      so we cannot tell how much is method and how much is data.
  - cells: ["table_6/*"]
    reason: >-
      These are sums over fewer streams and years than the document had. Its log-likelihoods also hold a
      constant that its own Table 3 does not explain.
  - cells: ["table_8/*/recruits", "table_8/*/survival"]
    reason: Our regional histories are later revisions or a neighbour's series.
  - cells: ["*"]
    reason: >-
      The regional distribution differs, and pulls every stream with it. We have 14 of the 17 streams, and
      must assume the share of females and a reading of the prior on the CVs. The sensitivity table shows
      what each does; we cannot apportion the gap without the missing series.

errata:
  - {where: Eq. 3, found: Its logarithm is garbled., reading: We use eq. 4 of part 2.}
  - where: Eq. 8 and Table 2
    found: An inverse gamma is given by a mean and a precision, and is said to be on a variance but written on a CV.
    reading: Shape 0.2 and scale 0.2 on CV². With shape 1 and scale 0.2 on the CV, the joint mode of CV_{α} collapses.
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

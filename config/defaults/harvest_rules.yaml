harvest_rules:
  # SDs of log forecast error: Korman & Tompkins's, and our assumption for a forecast from tags.
  forecast_sds: {pre-season: 0.5, in-season: 0.2}
  # Between the fixed rates that the rules are measured against.
  fixed_step: 0.05
  # Add your own under any name. Returns and steps are in fish, and densities in fish per km.
  policies:
    # From the first rate at the first return to the second at the second, as in the document:
    # Mine: {returns: [10000, 60000], rates: [0.1, 0.5]}
    ramp: {}
    # The Treaty's three levels, with steps and rates from the document's Table 2.
    stepped:
      10-20-40%: {steps: [33600, 67200], rates: [0.1, 0.2, 0.4]}
      20-40-60%: {steps: [33600, 67200], rates: [0.2, 0.4, 0.6]}
      20-40-60%, higher steps: {steps: [67200, 100800], rates: [0.2, 0.4, 0.6]}
    # A ramp on the mean return of the least productive share of the populations.
    weak:
      Up to 40%: {share: 0.2, densities: [6, 36], rates: [0, 0.4]}
      Up to 60%: {share: 0.2, densities: [6, 36], rates: [0, 0.6]}
      Up to 60%, later: {share: 0.2, densities: [18, 72], rates: [0, 0.6]}
    # h* for a stream of this productivity. Bradford et al. suggest 60 as a cautious value.
    survival:
      α of 40: {smolts_per_female: 40, cap: 0.6}
      α of 60: {smolts_per_female: 60, cap: 0.6}
      α of 85: {smolts_per_female: 85, cap: 0.6}

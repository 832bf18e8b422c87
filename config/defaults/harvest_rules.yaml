harvest_rules:
  # SDs of log forecast error: Korman & Tompkins's, and our assumption for a forecast from tags.
  forecast_sds: {pre-season: 0.5, in-season: 0.2}
  # Between the fixed rates that the rules are measured against.
  fixed_step: 0.05
  # The search for the best rule of each family. Every combination of these shapes is tried, and its
  # thresholds are moved until it fails as often as a fixed rate does.
  search:
    # The fixed rates whose risk the rules must equal, besides coho_harvest.policies.reference_rate.
    fixed_rates: [0.2, 0.3]
    # Shapes are chosen on these trials, and judged on the others of coho_harvest.trials.
    trials: 100
    lowest_rates: [0, 0.1]
    highest_rates: [0.3, 0.4, 0.5, 0.6, 0.7]
    # Where a rise starts, or the lower step lies, as a share of the upper threshold.
    starts: [0.05, 0.2, 0.4, 0.7]
    # The least productive shares of the populations that a rule may watch.
    weak_shares: [0.2, 0.5]
    # Pacific Salmon Treaty, Annex IV, chapter 5, paragraph 8b (June 2023): the most exploitation at low,
    # moderate and abundant status.
    treaty_caps: [0.2, 0.4, 0.65]
    # Rates at each status that stay within the Treaty's bands.
    treaty_rates: {low: [0, 0.1], moderate: [0.25, 0.4], abundant: [0.45, 0.55, 0.65]}
  # Add your own under any name. Returns and steps are in fish, and densities in fish per km.
  policies:
    # From the first rate at the first return to the second at the second, as in the document:
    # Mine: {returns: [10000, 60000], rates: [0.1, 0.5]}
    ramp: {}
    stepped:
      # Two units' own breakpoints and caps under the Treaty, from the Coho Technical Committee's report code.
      Skagit's: {steps: [22857, 62500], rates: [0.2, 0.35, 0.6]}
      Snohomish's: {steps: [51667, 125000], rates: [0.2, 0.4, 0.6]}
      # Three levels, with steps and rates from the document's Table 2.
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
  when_quick:
    search: {trials: 10}

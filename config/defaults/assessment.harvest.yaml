# Harvest rules tried on the fitted stocks. docs/harvest-rules.md explains each setting.
assessment:
  harvest:
    years: 25
    trials: 4000
    # The SD of the forecast's log error. With null, it is that of the stock's own hindcasts.
    forecast_sd: null
    # Korman & Tompkins's SDs on the log scale: of the fishery's error, and in a shared fishery of
    # each stock's.
    fishery_sd: 0.25
    exposure_sd: 0.25
    # What those two multiply: the fishing mortality, or as in Korman & Tompkins the harvest rate.
    fishery_error: mortality
    # Ours: the most of a run that can be caught, and the adults below which a stock counts as lost.
    most_harvested: 0.99
    extirpation_limit: 50
    fixed_rates: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]
    # Add your own under any name. Thresholds are in fish, or in multiples of S_MSY.
    rules:
      # The Pacific Salmon Treaty's three caps for southern coho (Annex IV, chapter 5, paragraph 8b).
      # The steps are ours: about the runs from which the next rate still leaves S_MSY.
      Treaty-like steps: {steps: [1.7, 2.9], rates: [0.2, 0.4, 0.65], unit: s_msy}
      Cautious goal: {goal: 1.5, highest_rate: 0.6, unit: s_msy}
    # Hatchery programmes, as {Alder: {adults_per_broodstock: 4, most_broodstock: 500}}.
    hatcheries: {}
    # Stocks that share a fishery, as {Inlet: [Alder, Birch]}.
    fisheries: {}
    # Of their productivities. With null, it is the mean correlation of their residuals.
    correlation: null

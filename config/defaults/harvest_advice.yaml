harvest_advice:
  # This share of streams must replace themselves, with this probability. Also the defaults of `salmonref advise`.
  target: {share: 0.8, probability: 0.8}
  table:
    # Medians of the forecast, and its CV.
    survivals: [0.02, 0.03, 0.05, 0.07, 0.1, 0.15]
    cv: 0.3
    shares: [0.5, 0.8, 0.95]
    probabilities: [0.5, 0.8, 0.95]
    # The survival that the text quotes, and the CVs of the figure.
    example: 0.07
    curve_cvs: [0, 0.3, 0.6]

# Bradford, Myers & Irvine 2000
coho_streams:
  # Table 1. Any other stream is fitted too, and shown apart from the reproduction.
  document_streams:
    [Big Beef, Big Qualicum, Bingham, Black, Carnation, Deer, Deschutes, Flynn, Hooknose, Hunt's,
     Minter, Needle Branch, Skykomish, Snow]
  fit:
    # Ours: two more than the three parameters.
    min_years: 5
    # First and last brood year by stream, such as {Bingham: [1980, 1989]}. Others use all years.
    brood_years: {}
    # Of the likelihood-profile limits for alpha (Fig. 3).
    confidence: 0.9
    # Streams reported at the peak with the lowest alpha rather than the highest peak (Results).
    lower_mode: [Flynn]
    # Minter's fry were put back upstream (Table 1).
    out_of_averages: [Minter]
  # Of returning adults (Figs. 2 and 6).
  female_share: 0.45
  # The stream of Figs. 1, 2 and 6, and its name in coho_marine_survival.
  example: {stream: Black, survival_stock: Black Creek}
  # Ours, for Fig. 2 and the equilibria: the text does not give the figure's values.
  scenarios:
    - {survival: 0.12, harvest_rate: 0.4}
    - {survival: 0.12, harvest_rate: 0.7}
    - {survival: 0.04, harvest_rate: 0.6}
  # Smolts per female (Fig. 6).
  isocline_alphas: [60, 80, 100]
  # Smolts per female: the document's example of a value that protects most streams.
  cautious_alpha: 60
  # Fig. 5.
  fry_comparison:
    no_migrants: [Minter]
    left_out_of_alpha: [Hunt's]
    left_out_of_capacity: [Big Qualicum]

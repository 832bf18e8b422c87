# The target `coastwide`. Its fits also use the priors, sampling and checks under `assessment`.
coastwide:
  # A stock's batch follows from its name and this number, and no result depends on it.
  batches: 24
  # The stocks to assess. An empty list means all.
  only: []
  # Stocks that are named in the report and not fitted, with the reason.
  set_aside:
    Sproat Lake-Sockeye: The compilation gives it the spawners of Great Central Lake.
    Frazer-Sockeye: It is a shorter copy of Frazer Lake-Sockeye.
  # Broods to leave out, as {Chilko-Sockeye: [1989]}.
  left_out: {}
  # A brood is complete if the ages still to come usually make up no more than this share of it.
  missing_share: 0
  # The spawners that one recruit counts as, where spawners are effective females. It is assumed.
  female_share: 0.5
  # The years that count as recent, where the data give no ages.
  generations: {chinook: 5, chum: 4, coho: 3, pink: 2, sockeye: 5}
  findings:
    # Only a series that reaches this brood speaks for the present.
    current_since: 2010
    # Productivity has clearly fallen, or risen, where the probability is at least this.
    clearly: 0.9
  regions:
    # The fewest broods of a stock that lends to a region's priors.
    min_broods: 15
    # The length of series that a prior on capacity is scaled for.
    short_broods: 10
  # The fewest such stocks that make a region.
  min_stocks: 5
  # The test of the regions' priors. They are made anew from other stocks' broods before `from_year`.
  # Each stock keeps only its last few broods before that year, and predicts its next ones.
  holdout: {from_year: 2005, kept_broods: [6, 12], predicted_broods: 5}

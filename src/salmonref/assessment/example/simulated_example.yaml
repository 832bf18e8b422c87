# The settings of the simulated example. docs/assess.md lists all that a stock can have.
assessment:
  stocks:
    Simulated Creek:
      goal: [15000, 30000]

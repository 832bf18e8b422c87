chinook_uncertainty:
  # Each curve's b lies within this factor of its typical number of parents.
  reach: 30
  sampling: {ensembles: 4, walkers: 32, first_steps: 250, max_steps: 20000, rhat_max: 1.01, ess_min: 1000}
  # Posterior draws that are simulated, each on the first of chinook_recovery's trials.
  draws: 200
  trials_per_draw: 60
  # Draws behind the interval of the status quo's spawners, whose ends need many.
  interval_draws: 5000
  # Brood limits in fish, besides chinook_recovery.stock.max_brood (Ogden 2012, Discussion).
  capacities: [326]
  when_quick:
    sampling: {first_steps: 80, rhat_max: 1.1, ess_min: 100}
    draws: 15
    interval_draws: 100
    trials_per_draw: 20

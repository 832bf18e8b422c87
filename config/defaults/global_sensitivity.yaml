global_sensitivity:
  # Points are a power of two. Each runs this many trials of its simulation.
  design: {points: 128, replicates: 6, coho_trials: 8, chinook_trials: 40}
  # Each input's range. Productivity and capacity multiply every population's α and β.
  coho:
    harvest_rate: [0.1, 0.6]
    marine_survival: [0.035, 0.1]
    productivity: [0.75, 1.25]
    capacity: [0.75, 1.25]
    marine_sd: [0.6, 1.2]
    marine_autocorrelation: [0.4, 0.8]
    fresh_sd: [0.2, 0.5]
    fishery_sd: [0, 0.5]
  # The spans of the thesis's strategies and sensitivity analyses.
  chinook:
    harvest_rate: [0.3, 0.65]
    brood_take_rate: [0.15, 0.5]
    phi: [1, 7]
    psi: [0.5, 2]
    max_brood: [326, 526]
    sigma_sr: [0.25, 1]
    sigma_rr: [0.25, 1]
  when_quick:
    design: {points: 8, replicates: 2, coho_trials: 4, chinook_trials: 10}

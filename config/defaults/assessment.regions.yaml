# The priors of each region; docs/coastwide.md gives the method. Do not edit: `snakemake
# coastwide_renew_priors` writes this file. They sum up the fits of 324 stocks, with seed 1, and
# their evidence is observed. Data: Fisheries and Oceans Canada's compilation (B. Connors, D.
# Greenberg), from the agencies that it names; Alaska's series from the Alaska Department of Fish
# and Game.
# coastwide_spawner_recruit.csv, SHA-256 ef929830857cb2361f9b17b4e15d4cc9aaf7f6cdb7c74cf285770aa62581853a
# coastwide_stock_info.csv, SHA-256 0639a6b66702d65779cde1bd60d596347ce15fd1f8525950e91a4796621e73a3
assessment:
  regions:
    chinook:
      stocks: 77
      log_alpha:
        normal: {mean: 1.077, sd: 0.626}
      s_max:
        relative: {median: 0.935, cv: 1.209}
      sigma:
        lognormal: {median: 0.559, cv: 0.677}
      phi:
        normal: {mean: 0.411, sd: 0.365}
      drift: {half_normal: 0.257}
    chinook/bering_sea:
      stocks: 25
      log_alpha:
        normal: {mean: 1.167, sd: 0.569}
      s_max:
        relative: {median: 0.708, cv: 0.863}
      sigma:
        lognormal: {median: 0.537, cv: 0.47}
      phi:
        normal: {mean: 0.418, sd: 0.412}
      drift: {half_normal: 0.266}
    chinook/gulf_of_alaska:
      stocks: 11
      log_alpha:
        normal: {mean: 1.197, sd: 0.472}
      s_max:
        relative: {median: 0.727, cv: 0.881}
      sigma:
        lognormal: {median: 0.383, cv: 0.709}
      phi:
        normal: {mean: 0.629, sd: 0.283}
      drift: {half_normal: 0.259}
    chinook/north_coast:
      stocks: 15
      log_alpha:
        normal: {mean: 1.085, sd: 0.563}
      s_max:
        relative: {median: 1.129, cv: 1.825}
      sigma:
        lognormal: {median: 0.396, cv: 0.914}
      phi:
        normal: {mean: 0.346, sd: 0.378}
      drift: {half_normal: 0.228}
    chinook/south_coast:
      stocks: 26
      log_alpha:
        normal: {mean: 0.935, sd: 0.785}
      s_max:
        relative: {median: 1.219, cv: 1.361}
      sigma:
        lognormal: {median: 0.833, cv: 0.452}
      phi:
        normal: {mean: 0.351, sd: 0.34}
      drift: {half_normal: 0.263}
    chum:
      stocks: 52
      log_alpha:
        normal: {mean: 1.221, sd: 0.583}
      s_max:
        relative: {median: 0.843, cv: 0.84}
      sigma:
        lognormal: {median: 0.617, cv: 0.43}
      phi:
        normal: {mean: 0.388, sd: 0.305}
      drift: {half_normal: 0.285}
    chum/bering_sea:
      stocks: 10
      log_alpha:
        normal: {mean: 0.958, sd: 0.361}
      s_max:
        relative: {median: 1.032, cv: 0.929}
      sigma:
        lognormal: {median: 0.523, cv: 0.415}
      phi:
        normal: {mean: 0.498, sd: 0.234}
      drift: {half_normal: 0.288}
    chum/gulf_of_alaska:
      stocks: 12
      log_alpha:
        normal: {mean: 1.561, sd: 0.923}
      s_max:
        relative: {median: 0.809, cv: 0.876}
      sigma:
        lognormal: {median: 0.656, cv: 0.492}
      phi:
        normal: {mean: 0.273, sd: 0.331}
      drift: {half_normal: 0.24}
    chum/north_coast:
      stocks: 9
      log_alpha:
        normal: {mean: 1.207, sd: 0.455}
      s_max:
        relative: {median: 0.659, cv: 0.646}
      sigma:
        lognormal: {median: 0.583, cv: 0.45}
      phi:
        normal: {mean: 0.528, sd: 0.349}
      drift: {half_normal: 0.344}
    chum/south_coast:
      stocks: 21
      log_alpha:
        normal: {mean: 1.157, sd: 0.436}
      s_max:
        relative: {median: 0.871, cv: 0.952}
      sigma:
        lognormal: {median: 0.66, cv: 0.43}
      phi:
        normal: {mean: 0.341, sd: 0.299}
      drift: {half_normal: 0.279}
    coho:
      stocks: 51
      log_alpha:
        normal: {mean: 1.455, sd: 0.624}
      s_max:
        relative: {median: 0.672, cv: 0.7}
      sigma:
        lognormal: {median: 0.576, cv: 0.415}
      phi:
        normal: {mean: 0.344, sd: 0.357}
      drift: {half_normal: 0.259}
    coho/north_coast:
      stocks: 20
      log_alpha:
        normal: {mean: 1.806, sd: 0.632}
      s_max:
        relative: {median: 0.603, cv: 0.631}
      sigma:
        lognormal: {median: 0.539, cv: 0.388}
      phi:
        normal: {mean: 0.331, sd: 0.368}
      drift: {half_normal: 0.22}
    coho/south_coast:
      stocks: 29
      log_alpha:
        normal: {mean: 1.206, sd: 0.499}
      s_max:
        relative: {median: 0.712, cv: 0.761}
      sigma:
        lognormal: {median: 0.633, cv: 0.384}
      phi:
        normal: {mean: 0.357, sd: 0.362}
      drift: {half_normal: 0.289}
    pink:
      stocks: 51
      log_alpha:
        normal: {mean: 0.956, sd: 0.464}
      s_max:
        relative: {median: 1.322, cv: 1.885}
      sigma:
        lognormal: {median: 0.892, cv: 0.437}
      phi:
        normal: {mean: 0.063, sd: 0.337}
      drift: {half_normal: 0.197}
    pink/bering_sea:
      stocks: 10
      log_alpha:
        normal: {mean: 0.753, sd: 0.495}
      s_max:
        relative: {median: 1.196, cv: 3.09}
      sigma:
        lognormal: {median: 1.391, cv: 0.338}
      phi:
        normal: {mean: 0.04, sd: 0.345}
      drift: {half_normal: 0.207}
    pink/gulf_of_alaska:
      stocks: 14
      log_alpha:
        normal: {mean: 1.034, sd: 0.444}
      s_max:
        relative: {median: 1.357, cv: 1.471}
      sigma:
        lognormal: {median: 0.743, cv: 0.475}
      phi:
        normal: {mean: 0.061, sd: 0.359}
      drift: {half_normal: 0.203}
    pink/north_coast:
      stocks: 13
      log_alpha:
        normal: {mean: 0.942, sd: 0.548}
      s_max:
        relative: {median: 1.217, cv: 1.405}
      sigma:
        lognormal: {median: 0.721, cv: 0.305}
      phi:
        normal: {mean: 0.13, sd: 0.378}
      drift: {half_normal: 0.206}
    pink/south_coast:
      stocks: 14
      log_alpha:
        normal: {mean: 1.035, sd: 0.428}
      s_max:
        relative: {median: 1.493, cv: 3.085}
      sigma:
        lognormal: {median: 0.951, cv: 0.312}
      phi:
        normal: {mean: 0.02, sd: 0.333}
      drift: {half_normal: 0.173}
    sockeye:
      stocks: 93
      log_alpha:
        normal: {mean: 1.367, sd: 0.505}
      s_max:
        relative: {median: 1.221, cv: 1.57}
      sigma:
        lognormal: {median: 0.738, cv: 0.481}
      phi:
        normal: {mean: 0.443, sd: 0.267}
      drift: {half_normal: 0.304}
    sockeye/bering_sea:
      stocks: 12
      log_alpha:
        normal: {mean: 1.443, sd: 0.434}
      s_max:
        relative: {median: 1.636, cv: 1.516}
      sigma:
        lognormal: {median: 0.577, cv: 0.348}
      phi:
        normal: {mean: 0.516, sd: 0.222}
      drift: {half_normal: 0.318}
    sockeye/gulf_of_alaska:
      stocks: 16
      log_alpha:
        normal: {mean: 1.343, sd: 0.554}
      s_max:
        relative: {median: 1.31, cv: 1.264}
      sigma:
        lognormal: {median: 0.533, cv: 0.484}
      phi:
        normal: {mean: 0.479, sd: 0.278}
      drift: {half_normal: 0.282}
    sockeye/north_coast:
      stocks: 28
      log_alpha:
        normal: {mean: 1.374, sd: 0.502}
      s_max:
        relative: {median: 0.706, cv: 1.063}
      sigma:
        lognormal: {median: 0.709, cv: 0.473}
      phi:
        normal: {mean: 0.457, sd: 0.286}
      drift: {half_normal: 0.334}
    sockeye/south_coast:
      stocks: 37
      log_alpha:
        normal: {mean: 1.347, sd: 0.542}
      s_max:
        relative: {median: 1.631, cv: 1.956}
      sigma:
        lognormal: {median: 0.948, cv: 0.381}
      phi:
        normal: {mean: 0.393, sd: 0.27}
      drift: {half_normal: 0.284}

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
        normal: {mean: 1.092, sd: 0.64}
      s_max:
        relative: {median: 0.9, cv: 1.16}
      sigma:
        lognormal: {median: 0.508, cv: 0.72}
      phi:
        normal: {mean: 0.411, sd: 0.365}
      drift: {half_normal: 0.257}
    chinook/bering_sea:
      stocks: 25
      log_alpha:
        normal: {mean: 1.183, sd: 0.58}
      s_max:
        relative: {median: 0.68, cv: 0.792}
      sigma:
        lognormal: {median: 0.48, cv: 0.492}
      phi:
        normal: {mean: 0.418, sd: 0.412}
      drift: {half_normal: 0.267}
    chinook/gulf_of_alaska:
      stocks: 11
      log_alpha:
        normal: {mean: 1.224, sd: 0.465}
      s_max:
        relative: {median: 0.703, cv: 0.887}
      sigma:
        lognormal: {median: 0.322, cv: 0.749}
      phi:
        normal: {mean: 0.628, sd: 0.281}
      drift: {half_normal: 0.259}
    chinook/north_coast:
      stocks: 15
      log_alpha:
        normal: {mean: 1.088, sd: 0.573}
      s_max:
        relative: {median: 1.098, cv: 1.739}
      sigma:
        lognormal: {median: 0.368, cv: 0.922}
      phi:
        normal: {mean: 0.345, sd: 0.379}
      drift: {half_normal: 0.229}
    chinook/south_coast:
      stocks: 26
      log_alpha:
        normal: {mean: 0.952, sd: 0.809}
      s_max:
        relative: {median: 1.168, cv: 1.312}
      sigma:
        lognormal: {median: 0.785, cv: 0.495}
      phi:
        normal: {mean: 0.35, sd: 0.341}
      drift: {half_normal: 0.261}
    chum:
      stocks: 52
      log_alpha:
        normal: {mean: 1.226, sd: 0.587}
      s_max:
        relative: {median: 0.83, cv: 0.82}
      sigma:
        lognormal: {median: 0.574, cv: 0.464}
      phi:
        normal: {mean: 0.388, sd: 0.304}
      drift: {half_normal: 0.285}
    chum/bering_sea:
      stocks: 10
      log_alpha:
        normal: {mean: 0.938, sd: 0.376}
      s_max:
        relative: {median: 1.054, cv: 0.905}
      sigma:
        lognormal: {median: 0.481, cv: 0.453}
      phi:
        normal: {mean: 0.497, sd: 0.234}
      drift: {half_normal: 0.288}
    chum/gulf_of_alaska:
      stocks: 12
      log_alpha:
        normal: {mean: 1.565, sd: 0.916}
      s_max:
        relative: {median: 0.799, cv: 0.862}
      sigma:
        lognormal: {median: 0.629, cv: 0.501}
      phi:
        normal: {mean: 0.276, sd: 0.331}
      drift: {half_normal: 0.24}
    chum/north_coast:
      stocks: 9
      log_alpha:
        normal: {mean: 1.234, sd: 0.461}
      s_max:
        relative: {median: 0.629, cv: 0.593}
      sigma:
        lognormal: {median: 0.521, cv: 0.45}
      phi:
        normal: {mean: 0.528, sd: 0.349}
      drift: {half_normal: 0.343}
    chum/south_coast:
      stocks: 21
      log_alpha:
        normal: {mean: 1.165, sd: 0.444}
      s_max:
        relative: {median: 0.851, cv: 0.921}
      sigma:
        lognormal: {median: 0.617, cv: 0.484}
      phi:
        normal: {mean: 0.34, sd: 0.298}
      drift: {half_normal: 0.28}
    coho:
      stocks: 51
      log_alpha:
        normal: {mean: 1.46, sd: 0.635}
      s_max:
        relative: {median: 0.662, cv: 0.677}
      sigma:
        lognormal: {median: 0.548, cv: 0.429}
      phi:
        normal: {mean: 0.343, sd: 0.358}
      drift: {half_normal: 0.259}
    coho/north_coast:
      stocks: 20
      log_alpha:
        normal: {mean: 1.807, sd: 0.644}
      s_max:
        relative: {median: 0.597, cv: 0.617}
      sigma:
        lognormal: {median: 0.515, cv: 0.418}
      phi:
        normal: {mean: 0.33, sd: 0.369}
      drift: {half_normal: 0.219}
    coho/south_coast:
      stocks: 29
      log_alpha:
        normal: {mean: 1.213, sd: 0.516}
      s_max:
        relative: {median: 0.699, cv: 0.73}
      sigma:
        lognormal: {median: 0.6, cv: 0.393}
      phi:
        normal: {mean: 0.356, sd: 0.363}
      drift: {half_normal: 0.289}
    pink:
      stocks: 51
      log_alpha:
        normal: {mean: 0.981, sd: 0.485}
      s_max:
        relative: {median: 1.256, cv: 1.869}
      sigma:
        lognormal: {median: 0.883, cv: 0.446}
      phi:
        normal: {mean: 0.061, sd: 0.338}
      drift: {half_normal: 0.198}
    pink/bering_sea:
      stocks: 10
      log_alpha:
        normal: {mean: 0.761, sd: 0.505}
      s_max:
        relative: {median: 1.174, cv: 3.085}
      sigma:
        lognormal: {median: 1.388, cv: 0.34}
      phi:
        normal: {mean: 0.037, sd: 0.344}
      drift: {half_normal: 0.206}
    pink/gulf_of_alaska:
      stocks: 14
      log_alpha:
        normal: {mean: 1.06, sd: 0.465}
      s_max:
        relative: {median: 1.285, cv: 1.466}
      sigma:
        lognormal: {median: 0.734, cv: 0.489}
      phi:
        normal: {mean: 0.057, sd: 0.362}
      drift: {half_normal: 0.205}
    pink/north_coast:
      stocks: 13
      log_alpha:
        normal: {mean: 0.991, sd: 0.581}
      s_max:
        relative: {median: 1.101, cv: 1.339}
      sigma:
        lognormal: {median: 0.711, cv: 0.313}
      phi:
        normal: {mean: 0.129, sd: 0.378}
      drift: {half_normal: 0.206}
    pink/south_coast:
      stocks: 14
      log_alpha:
        normal: {mean: 1.05, sd: 0.447}
      s_max:
        relative: {median: 1.457, cv: 3.076}
      sigma:
        lognormal: {median: 0.942, cv: 0.321}
      phi:
        normal: {mean: 0.019, sd: 0.334}
      drift: {half_normal: 0.174}
    sockeye:
      stocks: 93
      log_alpha:
        normal: {mean: 1.369, sd: 0.509}
      s_max:
        relative: {median: 1.212, cv: 1.574}
      sigma:
        lognormal: {median: 0.683, cv: 0.52}
      phi:
        normal: {mean: 0.442, sd: 0.266}
      drift: {half_normal: 0.304}
    sockeye/bering_sea:
      stocks: 12
      log_alpha:
        normal: {mean: 1.436, sd: 0.441}
      s_max:
        relative: {median: 1.55, cv: 1.347}
      sigma:
        lognormal: {median: 0.527, cv: 0.355}
      phi:
        normal: {mean: 0.514, sd: 0.222}
      drift: {half_normal: 0.318}
    sockeye/gulf_of_alaska:
      stocks: 16
      log_alpha:
        normal: {mean: 1.327, sd: 0.58}
      s_max:
        relative: {median: 1.353, cv: 1.296}
      sigma:
        lognormal: {median: 0.487, cv: 0.523}
      phi:
        normal: {mean: 0.48, sd: 0.278}
      drift: {half_normal: 0.28}
    sockeye/north_coast:
      stocks: 28
      log_alpha:
        normal: {mean: 1.402, sd: 0.503}
      s_max:
        relative: {median: 0.675, cv: 1.009}
      sigma:
        lognormal: {median: 0.646, cv: 0.52}
      phi:
        normal: {mean: 0.456, sd: 0.286}
      drift: {half_normal: 0.334}
    sockeye/south_coast:
      stocks: 37
      log_alpha:
        normal: {mean: 1.34, sd: 0.537}
      s_max:
        relative: {median: 1.662, cv: 2.002}
      sigma:
        lognormal: {median: 0.895, cv: 0.412}
      phi:
        normal: {mean: 0.392, sd: 0.27}
      drift: {half_normal: 0.284}

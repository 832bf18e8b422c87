# Status under the Wild Salmon Policy's rapid rule. docs/status.md explains each setting.
assessment:
  status:
    # auto, fitted, none, or [lower, upper] in spawners. Auto sets aside those of a doubtful fit.
    benchmarks: auto
    # Whether the counts are of all spawners, so that the thresholds in adults apply.
    absolute: true
    # In years. With null, it is the mean age at return.
    generation: null
    # Whether the long-term mean, and the three-generation change, read running generational means.
    smooth_long_term: false
    smooth_change: false
    # Added to the three generations.
    extra_years: 0
    # The fewest counts that give a long-term mean.
    min_years: 15
    # Any of the above for one stock, under its name.
    stocks: {}

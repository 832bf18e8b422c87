# Our hindcasts beside the official pre-season forecasts. The method itself has no settings.
return_forecasts:
  # Each scores one agency's forecasts in a span of years. The first of each archive is its headline.
  # The University of Washington's series for Alagnak has gaps before 2013, and ADF&G's has two years.
  comparisons:
    uw: {agency: University of Washington, years: [1993, 2023], without: [Alagnak]}
    uw_recent: {agency: University of Washington, years: [2013, 2023], without: []}
    adfg: {agency: ADF&G, years: [1990, 2009], without: [Alagnak]}
    dfo: {agency: DFO, years: [2009, 2020], without: []}
  # A record, which no step computes. Add one to `scored` whenever the method is changed and scored
  # again. `developed` is about how many variants were tried on other stocks and on earlier years.
  versions:
    scored: 2
    developed: 180
    # The first version's log error over the agency's, and the percent that its 80% intervals held.
    first: {bristol_bay: {ratio: 0.873, coverage: 89}, fraser: {ratio: 0.843, coverage: 68}}
  # Our log error was to be at most this share of the agency's, in each archive's headline.
  target_ratio: 0.85

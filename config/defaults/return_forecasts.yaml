# Our hindcasts beside the official pre-season forecasts. The method itself has no settings.
return_forecasts:
  # Each scores one agency's forecasts in a span of years. The first of each archive is its headline.
  # The University of Washington's series for Alagnak has gaps before 2013, and ADF&G's has two years.
  comparisons:
    uw: {agency: University of Washington, years: [1993, 2023], without: [Alagnak]}
    uw_recent: {agency: University of Washington, years: [2013, 2023], without: []}
    adfg: {agency: ADF&G, years: [1990, 2009], without: [Alagnak]}
    dfo: {agency: DFO, years: [2009, 2020], without: []}

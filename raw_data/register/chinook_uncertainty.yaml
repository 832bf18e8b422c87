datasets:
  cowichan_escapement:
    title: Cowichan Chinook escapement in a later compilation
    key: [year]
    columns:
      year: {type: year, about: the year of spawning}
      spawners: {type: count, blank: true, about: spawners of natural and hatchery origin}
    files: [chinook_escapement.csv]
    reader: salmonref.studies.chinook_uncertainty.sources:escapement
    evidence: substitute
    note: Defined differently from Ogden's Table 2, so it is compared with that series and never joined to it.

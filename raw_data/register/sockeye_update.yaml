datasets:
  sockeye_newer_release:
    title: Fraser sockeye spawners and recruits in the newer release
    key: [stock, brood_year]
    columns:
      stock:
        type: name
        about: the stock's name
        spellings: [Chilko, Cultus, Early Stuart, Francois, Late Stuart, Pitt, Quesnel, Shuswap, Stellako]
      brood_year: {type: year, about: the year of spawning}
      spawners: {type: count, blank: true, about: effective female spawners}
      all_spawners: {type: count, blank: true, about: spawners of both sexes}
      recruits: {type: count, blank: true, about: adults before fishing from that brood}
      flagged: {type: integer, min: 0, max: 1, about: 1 where the agency advises against modelling the brood}
    files: [fraser_production_detailed.csv, fraser_stream_escapement.csv]
    reader: salmonref.sockeye_lakes.sources:newer_release
    settings: [sockeye_lakes.assembly]
    evidence: observed
    note: Assembled like sockeye_spawner_recruit, and likewise without the miscellaneous groups.
    stand_in: salmonref.sockeye_lakes.sources:newer_stand_in
    stand_in_from: [sockeye_printed_goals]

datasets:
  sockeye_spawner_recruit:
    title: Fraser sockeye spawners and recruits by stock
    key: [stock, brood_year]
    columns:
      stock: &sockeye_stock
        type: name
        about: the stock's name
        spellings: [Chilko, Cultus, Early Stuart, Francois, Late Stuart, Pitt, Quesnel, Shuswap, Stellako]
      brood_year: &spawning_year {type: year, about: the year of spawning}
      spawners: &effective_females {type: count, blank: true, about: effective female spawners}
      recruits: {type: count, blank: true, about: adults before fishing from that brood}
    files: [fraser_brood_table.txt, fraser_stream_escapement.csv]
    reader: salmonref.sockeye_lakes.sources:spawner_recruit
    settings: [sockeye_lakes.assembly]
    evidence: substitute
    note: A later revision of the document's series. The miscellaneous groups are not stocks, and are left out.
    stand_in: salmonref.sockeye_lakes.sources:recruit_stand_in
    stand_in_from: [sockeye_printed_goals]

  sockeye_spawner_juvenile:
    title: Fraser sockeye spawners and juveniles by lake
    key: [stock, brood_year]
    columns:
      stock: *sockeye_stock
      brood_year: *spawning_year
      spawners: *effective_females
      juveniles: {type: count, blank: true, about: young from that brood}
      stage: {type: name, values: [smolts, fall fry], constant_within: stock, about: what was counted}
    files: [fraser_juveniles.csv, fraser_brood_table.txt, fraser_stream_escapement.csv]
    reader: salmonref.sockeye_lakes.sources:spawner_juvenile
    settings: [sockeye_lakes.assembly]
    evidence: substitute
    note: A later revision. Where effective females were not measured, as at Cultus before 1980, spawners are all females.
    stand_in: salmonref.sockeye_lakes.sources:juvenile_stand_in
    stand_in_from: [sockeye_printed_goals]

  sockeye_lakes:
    title: Sockeye nursery lakes
    key: [lake]
    columns:
      lake: &sockeye_lake
        type: name
        about: the lake's name
        spellings: [Babine, Chilko, Cultus, Francois, Fraser, Pitt, Quesnel, Shuswap, Stuart, Takla, Trembleur]
      latitude: {type: number, min: -90, max: 90, about: degrees north}
      longitude: {type: number, min: -180, max: 180, about: degrees east}
      elevation_m: {type: number, blank: true, about: metres above the sea}
      area_km2: &lake_area {type: positive, constant_within: lake, about: the lake's surface in km²}
      mean_depth_m: {type: positive, blank: true, about: the mean depth in metres}
      trophic_status: {type: name, blank: true, about: how rich the lake is}
    table: raw_data/tables/sockeye_lakes.csv
    evidence: observed
    credit: Bodtker, Peterman & Bradford 2007, Table 1
    licence: &printed_facts numbers from a publication, with credit

  sockeye_lake_means:
    title: Mean photosynthetic rate and smolt weight by sockeye stock
    key: [stock]
    columns: &lake_means
      stock: *sockeye_stock
      pr: &seasonal_pr {type: positive, about: tonnes of carbon fixed in a season}
      pr_years: {type: integer, min: 1, about: the years in that mean}
      weight: {type: positive, max: 100, about: grams a smolt at high density}
      weight_years: {type: integer, min: 1, about: the years in that mean}
      female_share: {type: proportion, blank: true, about: effective females per adult spawner}
    table: raw_data/tables/sockeye_lake_means.csv
    evidence: observed
    credit: Bodtker, Peterman & Bradford 2007, Tables 2 and 3, from K. S. Shortreed and J. M. B. Hume
    licence: *printed_facts
    note: The weights of Quesnel and Shuswap are those of fall fry.

  sockeye_printed_means:
    title: Printed inputs of the photosynthetic-rate method
    key: [stock]
    columns: *lake_means
    table: raw_data/tables/sockeye_lake_means.csv
    evidence: published
    credit: Bodtker, Peterman & Bradford 2007, Table 2
    licence: *printed_facts
    note: Kept apart from sockeye_lake_means, so that your own means cannot bend the inferred calibration.

  sockeye_lake_surveys:
    title: Yearly photosynthetic rates and smolt weights by lake
    key: [lake, year]
    columns:
      lake: *sockeye_lake
      year: {type: year, about: the year of the survey}
      area_km2: *lake_area
      daily_pr: {type: positive, blank: true, min: 1, max: 5000, about: the season's mean in mg of carbon per m² a day}
      smolt_weight: {type: positive, blank: true, max: 100, about: grams a smolt at high density}
    check: salmonref.sockeye_lakes.inputs:check_surveys
    note: Add a new lake here. The document's own yearly values are not public; it prints their means.

  sockeye_biomass_calibration:
    title: Lakes that calibrate smolt biomass on photosynthetic rate
    key: [lake]
    columns:
      lake: *sockeye_lake
      pr: *seasonal_pr
      smolt_biomass: {type: positive, about: the most tonnes of juveniles seen in a year}
    note: Six Alaskan and four British Columbian lakes, held by Fisheries and Oceans Canada.

  sockeye_smolt_calibration:
    title: Lakes that calibrate spawners on smolts
    key: [lake, brood_year]
    columns:
      lake: *sockeye_lake
      brood_year: *spawning_year
      spawners: {type: positive, about: effective female spawners}
      smolts: {type: positive, about: smolts from that brood}
    note: Chilko, Cultus, Babine, Port John and Lakelse. No public copy of the last three is known.

  sockeye_printed_intervals:
    title: Printed intervals of photosynthetic rate and smolt weight
    key: [stock, quantity]
    columns:
      stock: *sockeye_stock
      quantity: {type: name, values: [pr, weight], about: what the interval is of}
      low: {type: positive, about: three standard errors below the mean}
      high: {type: positive, about: three standard errors above the mean}
      years: {type: integer, min: 1, about: the years in that mean}
    table: raw_data/tables/sockeye_printed_intervals.csv
    evidence: published
    credit: Bodtker, Peterman & Bradford 2007, Table 2
    licence: *printed_facts
    note: The Stuart stocks' PR intervals are left out, so that they can test Appendix B.

  sockeye_printed_goals:
    title: Printed sockeye escapement goals
    key: [stock, method]
    columns:
      stock: *sockeye_stock
      method: {type: name, values: [pr, pr_no_babine, recruits, juveniles], about: the method}
      q10: {type: positive, about: the 10th percentile in effective females}
      q50: {type: positive, about: the median}
      q90: {type: positive, about: the 90th percentile}
    table: raw_data/tables/sockeye_printed_goals.csv
    evidence: published
    credit: Bodtker, Peterman & Bradford 2007, Table 3
    licence: *printed_facts
    note: Shuswap's rows cannot be read in our copy.

  sockeye_printed_facts:
    title: Printed facts that place the line of spawners on smolts
    key: [fact]
    columns:
      fact: {type: name, values: [most_smolts_per_female, largest_spawners], about: the fact's name}
      value: {type: positive, about: its value}
    table: raw_data/tables/sockeye_printed_facts.csv
    evidence: published
    credit: Bodtker, Peterman & Bradford 2007, Discussion, and Table 3 for Chilko's juveniles
    licence: *printed_facts

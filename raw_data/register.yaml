# Every dataset: its columns, credit, licence and source. docs/architecture.md describes the fields.
format_version: 1

# Third parties' files. They are retrieved into raw_data/downloads/ and never committed, because
# several state no licence.
files:
  bman_coho.csv:
    url: https://raw.githubusercontent.com/mamacneil/Bayesian_lifestyle/47fbabc341a7f1614be5e7413069f9ab146b5e69/data/bman_coho.csv
    sha256: d3926aaa09a46810c20d06b96abf4d2fb54e094093311bb17a19e324aaa55000
    credit: "Barrowman et al. 2003, Ecol. Appl. 13:784-793 (a teaching copy)"
    licence: "MIT (repository)"
  wa_coho_smolts_escapement.csv:
    url: https://raw.githubusercontent.com/lukasdefilippo/ST-IPM/a4fac323e6ae4bf1b2fae12e0625edbd2fea042a/Coho%20data_3-30-20.csv
    sha256: 6192f75db3cfeaa56b0b2b3ebdae269db6cf717eef5bf266ba706cd5f71d9d20
    credit: "DeFilippo et al. 2021; FRAM and SaSI databases"
    licence: "none stated"
  wa_coho_stream_km.csv:
    url: https://raw.githubusercontent.com/lukasdefilippo/ST-IPM/a4fac323e6ae4bf1b2fae12e0625edbd2fea042a/Coho_KM_3.31.2020_2.csv
    sha256: 6edcdf969e4d199d106c773c069765f939409c09f2be9e4c050b827569562452
    credit: "DeFilippo et al. 2021"
    licence: "none stated"
  coho_marine_survival.csv:
    url: https://raw.githubusercontent.com/benjaminnelson/kendall-et-al-2025/1084e75e07c0dc7dbe2ad0390713d55a7299c2cf/coho_survival_updated_feb_2021.csv
    sha256: b8c759bcfd7d330fb559b534787062a3e110340cc5d38056d4067d007bb2ef7f
    credit: "Kendall et al. 2025, supplement"
    licence: "none stated"
  interior_fraser_coho.csv:
    url: https://raw.githubusercontent.com/SOLV-Code/Scanner-Data-Processing/52ab415e6afca2ee3248c85a760e6f7f17f73735/DATA_IN/SOURCES/Fraser%20Coho/IFC%20Data%201975-2022%20-%20created%202023-10-31%20for%20Salmon%20Scanner.csv
    sha256: 8490053088e144916c180c76478870f0a40183eea2a91dcf84bb949aca079067
    credit: "Fisheries and Oceans Canada (a working version)"
    licence: "none stated"
  psf_spawner_abundance.csv:
    url: https://raw.githubusercontent.com/salmonwatersheds/population-indicators/35cd86e787baf48c8945b28e2ae05652655364ad/spawner-abundance/output/dataset1_spawner_abundance.csv
    sha256: 3d31202c608b9e673917f8e22f97bd1df31fe49d7c34e3df88d385ec0ff36742
    credit: "Pacific Salmon Foundation, from Fisheries and Oceans Canada's NuSEDS"
    licence: "Apache-2.0 (repository)"
  fraser_brood_table.txt:
    url: https://raw.githubusercontent.com/brendanmichaelconnors/SSHI-sockeye/19ded271aafafb8bc7265217ac02c572dd269f24/data/fraser_brood_table.txt
    sha256: ea16d67d9fd50eae2a1c426162588d3e6493243f1911180e14de457f3c46ff67
    credit: "Pacific Salmon Commission; Fisheries and Oceans Canada"
    licence: "none stated"
  fraser_production_detailed.csv:
    url: https://raw.githubusercontent.com/Pacific-salmon-assess/dfo_salmon_compilation/aaeb068556c6f6e79cbd3bd3f95455e15a73b598/data/raw%20data/sockeye/Production%20Data_Detailed%20Format.csv
    sha256: 2b5d2dec0f02cf5e943ec5a5ca16251c3bc816463b2a00b60d9d6edcd1aa8eb2
    credit: "Pacific Salmon Commission; Fisheries and Oceans Canada"
    licence: "none stated; reuse encouraged, and users are asked to tell the compilers"
  fraser_juveniles.csv:
    url: https://raw.githubusercontent.com/brendanmichaelconnors/COSEWIC-Fraser-Sockeye/7da9c118de2ece0a0af83b8ebb36fc094afaed15/data/Fraser%20Sockeye%20%28SR%20and%20Juvenile%20Data%20Dec%202014%29.csv
    sha256: 6570ffc756fc3f7bd6672705ee63b6249a3bf5b4ff039b159070915cb15ee241
    credit: "Fisheries and Oceans Canada, for COSEWIC 2017"
    licence: "none stated"
  fraser_stream_escapement.csv:
    url: https://raw.githubusercontent.com/brendanmichaelconnors/COSEWIC-Fraser-Sockeye/7da9c118de2ece0a0af83b8ebb36fc094afaed15/data/skall_update.csv
    sha256: c769739887f76bbe7544e90cbd7c78a0b6cdb47a5778049bf8fb99a1c44ecea2
    credit: "Fisheries and Oceans Canada, for COSEWIC 2017"
    licence: "none stated"
  chinook_escapement.csv:
    url: https://raw.githubusercontent.com/willatlas/ChinookEscapement-RunSize/35d874dbb751fc0a54f64a9c86a72538d7de0d52/CK_esc_FINAL.csv
    sha256: ce17815228ad1008234af157649f70567e42eeaae997430c1f10c91c235eb041
    credit: "W. Atlas and co-authors, from agency records"
    licence: "none stated"

datasets:
  # ---- coho_streams ----

  coho_spawner_smolt:
    title: Coho spawners and smolts by stream
    key: [stream, brood_year]
    columns:
      stream: &coho_stream
        type: name
        about: the stream's name
        # Only so that BIG BEEF and BigBeef are read as Big Beef; any other name is welcome.
        spellings:
          [Big Beef, Big Qualicum, Bingham, Black, Carnation, Deer, Deschutes, Flynn, Hooknose,
           Hunt's, Minter, Needle Branch, Nile, Queets, Skagit, Skykomish, Snow]
      brood_year: {type: year, about: the year in which the parents spawned}
      female_spawners: {type: count, blank: true, about: females in the whole stream}
      smolts: {type: count, blank: true, about: smolts of both sexes from that brood}
      length_km: {type: positive, constant_within: stream, about: the stream's length in km}
    files: [bman_coho.csv]
    reader: salmonref.coho_streams.sources:spawner_smolt
    evidence: observed
    note: The streams of Bradford et al. (2000) less Minter, plus Nile. Bingham has four more years.
    stand_in: salmonref.coho_streams.sources:stand_in
    stand_in_from: [coho_stream_estimates]

  coho_stream_estimates:
    title: Printed hockey-stick estimates for coho streams
    key: [stream]
    columns:
      stream: *coho_stream
      length_km: {type: positive, about: the stream's length in km}
      n: {type: integer, min: 1, about: the number of years fitted}
      alpha: {type: positive, about: smolts per female at low density}
      capacity: {type: positive, about: smolts per km}
      sigma: {type: positive, about: the SD of log smolts about the curve}
    table: raw_data/tables/coho_stream_estimates.csv
    evidence: published
    credit: Bradford, Myers & Irvine 2000, Table 1
    licence: &printed_facts numbers from a publication, with credit

  coho_fry:
    title: Outmigrant coho fry by stream
    key: [stream, brood_year]
    columns:
      stream: *coho_stream
      brood_year: {type: year, about: the year in which the parents spawned}
      female_spawners: {type: count, blank: true, about: females in the whole stream}
      fry: {type: count, blank: true, about: newly emerged fry that passed the trap}
      length_km: {type: positive, constant_within: stream, about: the stream's length in km}
    note: No public copy is known. Table 1 of Bradford et al. (2000) names the reports that hold them.

  coho_fry_regressions:
    title: Printed regressions of outmigrant fry on spawners
    key: [stream]
    columns:
      stream: *coho_stream
      intercept: {type: number, about: fry per km}
      slope: {type: number, about: fry per female}
    table: raw_data/tables/coho_fry_regressions.csv
    evidence: published
    credit: Bradford, Myers & Irvine 2000, Table 1
    licence: *printed_facts

  coho_stream_returns:
    title: Adult coho and exploitation rates at Black Creek
    key: [stream, return_year]
    columns:
      stream: *coho_stream
      return_year: {type: year, about: the year of fishing and spawning}
      total_spawners: {type: count, blank: true, about: adult spawners of both sexes}
      exploitation_rate: {type: proportion, blank: true, about: the share of the return that was caught}
    note: No public copy is known. Fisheries and Oceans Canada estimated them from coded-wire tags.

  coho_marine_survival:
    title: Coho marine survival by indicator stock
    key: [stock, origin, brood_year]
    columns:
      stock: {type: name, spellings: [Black Creek, Big Qualicum, Quinsam], about: the stock's name}
      origin: {type: name, values: [hatchery, wild], about: where the smolts were reared}
      basin: {type: name, about: "SOG (Strait of Georgia), PS (Puget Sound), COAST or COL (Columbia)"}
      brood_year: {type: year, about: the year in which the parents spawned}
      marine_survival: {type: proportion, about: adults before fishing per smolt}
    files: [coho_marine_survival.csv]
    reader: salmonref.coho_streams.sources:marine_survival
    evidence: substitute
    note: A later compilation than the documents used.

  # ---- chinook_recovery ----

  cowichan_chinook:
    title: Cowichan Chinook spawners, young, recruits and catch
    key: [brood_year]
    columns:
      brood_year: &spawning_year {type: year, about: the year of spawning}
      brood_take: &brood_take {type: count, blank: true, about: adults taken by the hatchery}
      releases: {type: count, blank: true, about: fry and pre-smolts released from that brood}
      hatchery_recruits: {type: count, blank: true, about: adults before fishing from those releases}
      natural_spawners: &natural_spawners {type: count, blank: true, about: adults that spawned in the river}
      natural_juveniles: {type: count, blank: true, about: smolts from those spawners}
      natural_recruits: {type: count, blank: true, about: adults before fishing from those smolts}
      terminal_return: &terminal_return {type: count, blank: true, about: adults that reached the river}
      fsc_harvest: &fsc_harvest {type: count, blank: true, about: "the Food, Social and Ceremonial catch"}
      marine_survival: {type: proportion, blank: true, about: that brood's adults per smolt}
      fishing_mortality: &fishing_mortality {type: proportion, blank: true, about: the share of adults killed at sea}
    table: raw_data/tables/cowichan_chinook.csv
    evidence: observed
    credit: Ogden 2012, Table 2, from Fisheries and Oceans Canada, Tompkins et al. 2005 and the Pacific Salmon Commission
    licence: *printed_facts
    note: The 2004 brood was lost in a hatchery failure, and is printed as a brood take of zero.

  cowichan_fisheries:
    title: Cowichan Chinook mortality by fishery
    key: [region, fishery, period]
    keep_order: true
    columns:
      region: {type: name, about: where the fishery is}
      fishery: {type: name, about: "its gear, or Escapement"}
      period: {type: name, about: the years averaged}
      percent: {type: number, min: 0, max: 100, about: the percent of adults}
    table: raw_data/tables/cowichan_fisheries.csv
    evidence: observed
    credit: Ogden 2012, Table 1, from the Pacific Salmon Commission
    licence: *printed_facts

  cowichan_recent:
    title: Cowichan Chinook in the two years after the data table
    key: [brood_year]
    columns:
      brood_year: *spawning_year
      natural_spawners: *natural_spawners
      fishing_mortality: *fishing_mortality
    table: raw_data/tables/cowichan_recent.csv
    evidence: observed
    credit: Ogden 2012, sections 1.2 and 4.5, from Fisheries and Oceans Canada
    licence: *printed_facts

  cowichan_other_years:
    title: Cowichan Chinook returns in the years that the data table leaves blank
    key: [brood_year]
    columns:
      brood_year: *spawning_year
      brood_take: *brood_take
      natural_spawners: *natural_spawners
      terminal_return: *terminal_return
      fsc_harvest: *fsc_harvest
    note: Drawn, never fitted. The document took them from Fisheries and Oceans Canada's NuSEDS.

  # ---- coho_regional ----

  coho_washington_series:
    title: Later coho spawners and smolts in Washington streams
    key: [stream, brood_year]
    columns:
      stream: *coho_stream
      brood_year: *spawning_year
      spawners: {type: count, about: adults of both sexes}
      smolts: {type: count, about: smolts from that brood}
      length_km:
        type: positive
        blank: true
        constant_within: stream
        about: km; needed only for a stream that coho_spawner_smolt lacks
    files: [wa_coho_smolts_escapement.csv, wa_coho_stream_km.csv]
    reader: salmonref.coho_regional.sources:washington
    evidence: substitute
    note: A later revision, with other stream lengths. Used only in a sensitivity analysis.

  coho_region_history:
    title: Coho escapement, exploitation and survival in two regions
    key: [region, return_year]
    columns:
      region: &coho_region {type: name, spellings: [Georgia Basin West, Thompson], about: the region}
      return_year: {type: year, about: the year of fishing and spawning}
      escapement: {type: count, blank: true, about: spawners of both sexes}
      exploitation_rate: {type: proportion, blank: true, max: 0.999, about: the share caught}
      marine_survival: {type: proportion, blank: true, about: adults before fishing per smolt}
    files: [interior_fraser_coho.csv, psf_spawner_abundance.csv]
    reader: salmonref.coho_regional.sources:region_history
    evidence: substitute
    note: >-
      The Thompson is a later revision with infilled values. East Vancouver Island-Georgia Strait
      stands for Georgia Basin West; its counts vary with survey effort, and it has no rates.

  coho_habitat:
    title: Accessible coho habitat by stream order
    key: [region, stream_order]
    columns:
      region: *coho_region
      stream_order: {type: integer, min: 1, about: the stream's highest order}
      streams: {type: integer, min: 0, about: the number of streams}
      length_km: {type: positive, about: their accessible length in km}
    table: raw_data/tables/coho_habitat.csv
    evidence: observed
    credit: Korman & Tompkins 2007, part 1, Table 7, from the BC Watershed Atlas
    licence: *printed_facts

  coho_watershed_atlas:
    title: Stream reaches of the BC Watershed Atlas
    key: [region, reach, point]
    columns:
      region: *coho_region
      reach: {type: name, about: the reach's id}
      point: {type: integer, about: the point's place along the reach}
      longitude: {type: number, min: -180, max: 180, about: degrees east}
      latitude: {type: number, min: -90, max: 90, about: degrees north}
      access: {type: name, values: [accessible, inaccessible], about: whether coho can reach it}
    note: Held by the Province of British Columbia.

  # ---- coho_harvest ----

  coho_predictive_summary:
    title: Printed predictive distribution of coho productivity and capacity
    key: [parameter]
    columns:
      parameter: {type: name, values: [alpha, beta], about: "alpha (smolts per spawner) or beta (smolts per km)"}
      mean: {type: positive, about: its mean}
      median: {type: positive, about: its median}
    table: raw_data/tables/coho_predictive_summary.csv
    evidence: published
    credit: Korman & Tompkins 2007, part 1, section 3.2
    licence: *printed_facts

  coho_harvest_printed:
    title: Printed results of the coho harvest simulation
    key: [exhibit, row, column]
    columns:
      exhibit: {type: name, about: the table}
      row: {type: name, about: its row}
      column: {type: name, about: its column}
      published: {type: number, about: the printed value}
    table: raw_data/published/coho_harvest.csv
    evidence: published
    credit: Korman & Tompkins 2007, part 2
    licence: *printed_facts
    note: Only compared with the other readings of the text. No simulation reads it.

  # ---- sockeye_lakes ----

  sockeye_spawner_recruit:
    title: Fraser sockeye spawners and recruits by stock
    key: [stock, brood_year]
    columns:
      stock: &sockeye_stock
        type: name
        about: the stock's name
        spellings: [Chilko, Cultus, Early Stuart, Francois, Late Stuart, Pitt, Quesnel, Shuswap, Stellako]
      brood_year: *spawning_year
      spawners: &effective_females {type: count, blank: true, about: effective female spawners}
      recruits: &sockeye_recruits {type: count, blank: true, about: adults before fishing from that brood}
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
      latitude: &latitude {type: number, min: -90, max: 90, about: degrees north}
      longitude: &longitude {type: number, min: -180, max: 180, about: degrees east}
      elevation_m: {type: number, blank: true, about: metres above the sea}
      area_km2: &lake_area {type: positive, constant_within: lake, about: the lake's surface in km²}
      mean_depth_m: {type: positive, blank: true, about: the mean depth in metres}
      trophic_status: {type: name, blank: true, about: how rich the lake is}
    table: raw_data/tables/sockeye_lakes.csv
    evidence: observed
    credit: Bodtker, Peterman & Bradford 2007, Table 1
    licence: *printed_facts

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

  # ---- coho_forecast ----

  cwt_releases:
    title: Tagged coho smolts by indicator stock
    key: [stock, return_year]
    columns:
      stock: &tagged_stock {type: name, spellings: [Babine, Lachmach, Toboggan, Zolzap], about: the stock's name}
      return_year: &return_year {type: year, about: the year after release}
      tags_released: {type: count, about: smolts that kept their tags}
    table: raw_data/tables/cwt_releases.csv
    export_reader: salmonref.coho_forecast.rmis:releases
    settings: [coho_forecast.rmis]
    evidence: substitute
    credit: Regional Mark Processing Center, RMIS, November 2014
    licence: &public_totals totals of public records, with credit
    note: Toboggan 1993 is absent, because RMIS lists only a group mixed with the Bulkley's.

  cwt_tag_codes:
    title: Tag codes of the coho indicator stocks
    key: [tag_code]
    columns:
      tag_code: {type: name, about: the code on the tag}
      stock: *tagged_stock
      return_year: *return_year
    table: raw_data/tables/cwt_tag_codes.csv
    evidence: observed
    credit: Regional Mark Processing Center, RMIS, November 2014
    licence: *public_totals
    note: Assigns the records of an RMIS recovery export to stocks, unless cwt_releases is an export too.

  cwt_recoveries:
    title: Weekly coho tag recoveries in the Alaskan troll fishery
    key: [stock, year, week]
    columns:
      stock: *tagged_stock
      year: &fishing_year {type: year, about: the year of fishing}
      week: &fishery_week {type: integer, min: 1, max: 6, about: "the fishery's week, where 1 is statistical week 27"}
      recoveries: {type: count, about: "tagged fish in the catch, expanded from the sample"}
    export_reader: salmonref.coho_forecast.rmis:recoveries
    export_with: [cwt_releases, cwt_tag_codes]
    settings: [coho_forecast.rmis]
    note: Public in RMIS, which has no fixed address for them. docs/forecasting.md gives the query.
    stand_in: salmonref.coho_forecast.simulation:stand_in
    stand_in_from: [cwt_releases, troll_effort, troll_effort_annual, cwt_postseason_survival, cwt_stock_summaries]

  troll_effort:
    title: Weekly troll effort in Southeast Alaska
    key: [year, week]
    columns:
      year: *fishing_year
      week: *fishery_week
      boat_days: {type: count, about: boat-days fished}
    table: raw_data/tables/troll_effort.csv
    evidence: substitute
    credit: Pacific Salmon Commission report TCNB (02)-3; data of the Alaska Department of Fish and Game
    licence: *printed_facts
    note: From landings, where the document used overflights. No weekly series after 1998 is known.

  troll_effort_annual:
    title: Yearly troll effort in Southeast Alaska
    key: [year]
    columns:
      year: *fishing_year
      boat_days: {type: positive, about: boat-days in statistical weeks 28 to 40}
    table: raw_data/tables/troll_effort_annual.csv
    evidence: substitute
    credit: Shaul et al. 2019, Alaska Department of Fish and Game report 1J19-12, Table 5
    licence: *printed_facts
    note: Only scales the simulated weeks that go with simulated recoveries.

  cwt_postseason_survival:
    title: Post-season marine survival of the coho indicator stocks
    key: [stock, return_year]
    columns:
      stock: *tagged_stock
      return_year: *return_year
      marine_survival: {type: proportion, min: 0.00001, max: 0.99, about: adults before fishing per smolt}
    table: raw_data/tables/cwt_postseason_survival.csv
    evidence: substitute
    credit: Shaul et al. 2007, North Pacific Anadromous Fish Commission Bulletin 4, Fig. 9
    licence: *printed_facts
    note: Read from the figure by program, to about 0.001 (Lachmach 0.003). It lacks Babine, Toboggan 2005 and Lachmach 2003.

  cwt_stock_summaries:
    title: Printed summaries of the coho indicator stocks
    key: [stock, quantity]
    columns:
      stock: *tagged_stock
      quantity:
        type: name
        values: [recruits, marine_survival, exploitation_pct, tags_released, recovered, sampled, jack_rate]
        about: what is summarised
      mean: {type: count, about: its mean over the years}
      lowest: {type: count, blank: true, about: its lowest value}
      highest: {type: count, blank: true, about: its highest value}
    table: raw_data/tables/cwt_stock_summaries.csv
    evidence: published
    credit: Holt, Cox & Sawada 2009, Table 1 and Methods
    licence: *printed_facts

  cwt_stock_sites:
    title: Locations of the coho indicator streams
    key: [stock]
    columns:
      stock: *tagged_stock
      latitude: *latitude
      longitude: *longitude
    note: The document only draws them. RMIS lists release sites in its file of locations.

  # ---- the further analyses ----

  cowichan_escapement:
    title: Cowichan Chinook escapement in a later compilation
    key: [year]
    columns:
      year: *spawning_year
      spawners: {type: count, blank: true, about: spawners of natural and hatchery origin}
    files: [chinook_escapement.csv]
    reader: salmonref.chinook_uncertainty.sources:escapement
    evidence: substitute
    note: Defined differently from Ogden's Table 2, so it is compared with that series and never joined to it.

  sockeye_newer_release:
    title: Fraser sockeye spawners and recruits in the newer release
    key: [stock, brood_year]
    columns:
      stock: *sockeye_stock
      brood_year: *spawning_year
      spawners: *effective_females
      all_spawners: {type: count, blank: true, about: spawners of both sexes}
      recruits: *sockeye_recruits
      flagged: {type: integer, min: 0, max: 1, about: 1 where the agency advises against modelling the brood}
    files: [fraser_production_detailed.csv, fraser_stream_escapement.csv]
    reader: salmonref.sockeye_lakes.sources:newer_release
    settings: [sockeye_lakes.assembly]
    evidence: observed
    note: Assembled like sockeye_spawner_recruit, and likewise without the miscellaneous groups.
    stand_in: salmonref.sockeye_lakes.sources:newer_stand_in
    stand_in_from: [sockeye_printed_goals]

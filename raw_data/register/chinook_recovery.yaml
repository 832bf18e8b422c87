files:
  ctc_escapement_2024.xlsx:
    url: https://raw.githubusercontent.com/salmonwatersheds/state-of-salmon/4967b824b3bfac783fc0fb40f8acd0291aa2f35f/data/TCCHINOOK-24-01-Appendix-B-Escapement-Detailed.xlsx
    sha256: bb6ce3c2f1593e4f809beba068a327b6abc5baf4f9077eaa11b4fe226a3f0b70
    credit: "Pacific Salmon Commission, TCCHINOOK (24)-01, Appendix B"
    licence: "MIT (repository)"
  sbc_chinook_escapement_broodstock.csv:
    url: https://raw.githubusercontent.com/SOLV-Code/Scanner-Data-Processing/52ab415e6afca2ee3248c85a760e6f7f17f73735/DATA_IN/SOURCES/SBC%20Chinook/Esc_Enh-Data_Stage1_MergeSources_CleanedforDB.csv
    sha256: a55203c1a1312e37ab6c1c2b62169e30b6f237c67d0c6a8139e717f483ab8444
    credit: "Fisheries and Oceans Canada (a working version)"
    licence: "none stated"
  ctc_mortality_distribution_2025.xlsx:
    url: https://raw.githubusercontent.com/Coastland-Research/Alaskan-catch-of-BC-salmon/eb179bc2d4e8289b8b4f7b9646a2358b1ec44360/data-raw/chinook/TCCHINOOK-25-01-Appendix-C-Mortality-Distribution-Tables-Detailed.xlsx
    sha256: ba6a55e627797cf160a01dbada7ad6ea09354dbd6085474bc820e30c67467c82
    credit: "Pacific Salmon Commission, TCCHINOOK (25)-01, Appendix C"
    licence: "none stated"
  chinook_marine_survival.csv:
    url: https://raw.githubusercontent.com/benjaminnelson/kendall-et-al-2025/1084e75e07c0dc7dbe2ad0390713d55a7299c2cf/chinook_survival_updated_feb_2021.csv
    sha256: bd98e1de00faa53fe0e6974764b1cac9f0a4ab386a7425b9e0534c134409633e
    credit: "Kendall et al. 2025, supplement"
    licence: "none stated"
  psf_hatchery_releases.csv:
    url: https://raw.githubusercontent.com/salmonwatersheds/population-indicators/35cd86e787baf48c8945b28e2ae05652655364ad/hatchery-releases/data/dataset384_hatcheryreleases.csv
    sha256: ca0c8e99f93ac7c7b513a65f1f82d1b0f9130b2e833d7ce89d2c542a60f05937
    credit: "Pacific Salmon Foundation, from Fisheries and Oceans Canada's enhancement records"
    licence: "Apache-2.0 (repository)"

datasets:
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
    remarks: [salmonref.studies.chinook_recovery.production:remarks]
    evidence: observed
    credit: Ogden 2012, Table 2, from Fisheries and Oceans Canada, Tompkins et al. 2005 and the Pacific Salmon Commission
    licence: &printed_facts numbers from a publication, with credit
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
      return_with_jacks: {type: count, blank: true, optional: true, about: fish of all ages that reached the river}
    files: [ctc_escapement_2024.xlsx]
    optional_files: [sbc_chinook_escapement_broodstock.csv]
    reader: salmonref.studies.chinook_recovery.sources:river_counts
    evidence: substitute
    document: {years: [1975, 2011]}
    note: >-
      Never fitted. Spawners and returns are the Commission's, which follow Ogden's definitions and revise
      her 2004 and 2008; where both have a value, hers is used. The department's file gives only the brood
      take and the return with jacks, since its spawners differ from the Commission's in some later years.
      The river catch is what remains of the return, so it carries any disagreement between the two files.

  cowichan_exploitation:
    title: Cowichan Chinook fishing mortality, from coded-wire tags
    key: [year]
    columns:
      year: {type: year, about: the year of the catch}
      ocean_mortality: {type: proportion, about: the share of adults killed before they reach the river}
      fishing_mortality: {type: proportion, blank: true, optional: true, about: "the share killed by all fisheries, the river's included"}
    files: [ctc_mortality_distribution_2025.xlsx]
    reader: salmonref.studies.chinook_recovery.sources:exploitation
    evidence: substitute
    note: >-
      Unmarked fish, in adult equivalents, with incidental deaths. The Commission's total holds the river's
      own fishery, which the ocean share leaves out so that it is not counted twice. Years flagged for too
      few tags or ages are left out. A later revision than Ogden's series, and never joined to it.

  cowichan_tag_survival:
    title: Marine survival of tagged Cowichan hatchery Chinook, in a later compilation
    key: [brood_year]
    columns:
      brood_year: *spawning_year
      survival: {type: proportion, about: the share of that brood's tagged young that survived at sea}
    files: [chinook_marine_survival.csv]
    reader: salmonref.studies.chinook_recovery.sources:tag_survival
    evidence: substitute
    note: It follows Ogden's series at about two and a half times her level, so it is only compared with itself.

  cowichan_releases:
    title: Young Chinook released by the Cowichan hatchery
    key: [brood_year]
    columns:
      brood_year: *spawning_year
      releases: {type: count, about: fry and smolts released from that brood}
    files: [psf_hatchery_releases.csv]
    reader: salmonref.studies.chinook_recovery.sources:releases
    evidence: substitute
    note: >-
      Without eggs, and without fish moved to other rivers. It equals Ogden's series in her last broods
      and is lower in some before, so it is never fitted.

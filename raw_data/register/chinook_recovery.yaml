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
    note: Drawn, never fitted. The document took them from Fisheries and Oceans Canada's NuSEDS.

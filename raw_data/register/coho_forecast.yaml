datasets:
  cwt_releases:
    title: Tagged coho smolts by indicator stock
    key: [stock, return_year]
    columns:
      stock: &tagged_stock {type: name, spellings: [Babine, Lachmach, Toboggan, Zolzap], about: the stock's name}
      return_year: &return_year {type: year, about: the year after release}
      tags_released: {type: count, about: smolts that kept their tags}
    table: raw_data/tables/cwt_releases.csv
    document: &holts_seasons
      units: [Babine, Lachmach, Toboggan, Zolzap]
      years: {Babine: [1994, 2004], Lachmach: [1988, 2003], Toboggan: [1988, 2005], Zolzap: [1993, 2004]}
    export_reader: salmonref.studies.coho_forecast.rmis:releases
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
    document: *holts_seasons
    export_reader: salmonref.studies.coho_forecast.rmis:recoveries
    export_with: [cwt_releases, cwt_tag_codes]
    remarks: ["salmonref.studies.coho_forecast.remarks:too_few_years", "salmonref.studies.coho_forecast.remarks:implied_zeros"]
    settings: [coho_forecast.rmis]
    note: Public in RMIS, which has no fixed address for them. docs/forecasting.md gives the query.
    stand_in: salmonref.studies.coho_forecast.simulation:stand_in
    stand_in_from: [cwt_releases, troll_effort, troll_effort_annual, cwt_postseason_survival, cwt_stock_summaries]

  troll_effort:
    title: Weekly troll effort in Southeast Alaska
    key: [year, week]
    columns:
      year: *fishing_year
      week: *fishery_week
      boat_days: {type: count, about: boat-days fished}
    table: raw_data/tables/troll_effort.csv
    document: {years: [1988, 2005]}
    evidence: substitute
    credit: Pacific Salmon Commission report TCNB (02)-3; data of the Alaska Department of Fish and Game
    licence: &printed_facts numbers from a publication, with credit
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
    document: *holts_seasons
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
      latitude: {type: number, min: -90, max: 90, about: degrees north}
      longitude: {type: number, min: -180, max: 180, about: degrees east}
    table: raw_data/tables/cwt_stock_sites.csv
    evidence: substitute
    credit: Fisheries and Oceans Canada, through Wilson et al. 2025 and the Pacific Salmon Foundation
    licence: *printed_facts
    note: The document only draws them.

  cwt_period_recoveries:
    title: Coho tag recoveries and troll effort by period, for Hugh Smith Lake
    key: [stock, year, period]
    columns:
      stock: &period_stock {type: name, spellings: [Hugh Smith], about: the stock's name}
      year: *fishing_year
      period: {type: integer, min: 1, max: 54, about: "the part of the season, counted from 1"}
      first_stat_week: {type: integer, min: 1, max: 54, about: the period's first statistical week}
      last_stat_week: {type: integer, min: 1, max: 54, about: the period's last statistical week}
      recoveries: {type: number, min: -2, about: "tagged fish in the catch, expanded from the sample"}
      boat_days: {type: count, blank: true, about: boat-days fished in the period}
    table: raw_data/tables/cwt_period_recoveries.csv
    remarks: ["salmonref.studies.coho_forecast.remarks:too_few_years"]
    evidence: substitute
    credit: Shaul, Crabtree, Kemp & Olmsted 2009, Alaska Department of Fish and Game Fishery Manuscript 09-04, Fig. 16; effort from Pacific Salmon Commission report TCNB (02)-3
    licence: *printed_facts
    note: >-
      A neighbour of the document's stocks, in Southeast Alaska. The recoveries were read from the figure
      by program, which leaves a few just below zero; those count as none. Period 1 holds all recoveries
      through week 29. Week 33 of 1995 has recoveries and no effort. The effort ends in 1998.

  cwt_period_years:
    title: Tags released and post-season survival, for Hugh Smith Lake
    key: [stock, return_year]
    columns:
      stock: *period_stock
      return_year: *return_year
      tags_released: {type: count, about: smolts that kept their tags}
      marine_survival: {type: proportion, min: 0.00001, max: 0.99, blank: true, about: adults before fishing per smolt}
      tags_seen: {type: count, blank: true, optional: true, about: tags seen in the whole troll season}
      tags_expanded: {type: count, blank: true, optional: true, about: the tagged fish in the catch that those stand for}
    table: raw_data/tables/cwt_period_years.csv
    evidence: substitute
    credit: Shaul, Crabtree, Kemp & Olmsted 2009, Alaska Department of Fish and Game Fishery Manuscript 09-04
    licence: *printed_facts

  cwt_early_recovery_rates:
    title: Early-season tag recovery rates of the coho indicator stocks
    key: [stock, return_year]
    columns:
      stock: {type: name, about: "the stock, or stocks joined by + where their rates are averaged"}
      return_year: *return_year
      through: {type: name, values: [week 29, July 24], about: the end of the early season}
      recovered_pct: {type: count, max: 100, about: percent of the tags released that were recovered by then}
      marine_survival: {type: proportion, min: 0.00001, about: adults before fishing per smolt}
    table: raw_data/tables/cwt_early_recovery_rates.csv
    evidence: substitute
    credit: Pacific Salmon Commission report TCNB (02)-3, Figs. J9 and J10
    licence: *printed_facts
    note: Read from the figures by program. It only checks the simulated recoveries. Toboggan and Babine are averaged, so it gives neither's survival.

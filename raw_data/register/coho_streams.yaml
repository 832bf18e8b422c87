files:
  myers_COHOMIN.dat:
    url: https://raw.githubusercontent.com/ricardd/RAM-Legacy-Stock-Assessment-Database/62e1dd1ea38a3b29da40c303cd092aaf20a2985d/RAMdata/COHOMIN.dat
    sha256: 929d5943b5c3c5c35f153ade155d67645c3a9510e78eb42271cc0749015f26ae
    credit: "R.A. Myers' stock-recruitment database, in D. Ricard's copy, from Salo & Bayliff 1958"
    licence: "none stated"

datasets:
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
    files: [bman_coho.csv, myers_COHOMIN.dat]
    reader: salmonref.coho_streams.sources:spawner_smolt
    evidence: observed
    note: The streams of Bradford et al. (2000), plus Nile. Bingham has four more years.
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

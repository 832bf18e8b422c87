files:
  myers_COHOMIN.dat:
    url: https://raw.githubusercontent.com/ricardd/RAM-Legacy-Stock-Assessment-Database/62e1dd1ea38a3b29da40c303cd092aaf20a2985d/RAMdata/COHOMIN.dat
    sha256: 929d5943b5c3c5c35f153ade155d67645c3a9510e78eb42271cc0749015f26ae
    credit: "R.A. Myers' stock-recruitment database, in D. Ricard's copy, from Salo & Bayliff 1958"
    licence: "none stated"
  myers_COHOQUMSFRY.dat:
    url: https://raw.githubusercontent.com/ricardd/RAM-Legacy-Stock-Assessment-Database/62e1dd1ea38a3b29da40c303cd092aaf20a2985d/RAMdata/COHOQUMSFRY.dat
    sha256: f9c4b2b423485ec72c9bc6aea5f9b9468daffe0b57cb22f050385a5cbae4356e
    credit: "R.A. Myers' stock-recruitment database, in D. Ricard's copy"
    licence: "none stated"
  myers_COHOCARNFRY.dat:
    url: https://raw.githubusercontent.com/ricardd/RAM-Legacy-Stock-Assessment-Database/62e1dd1ea38a3b29da40c303cd092aaf20a2985d/RAMdata/COHOCARNFRY.dat
    sha256: 1611dcf1e00c31261fa3f9909fc04025c00d12804310b54f2b7397eb4c0f7aff
    credit: "R.A. Myers' stock-recruitment database, in D. Ricard's copy"
    licence: "none stated"
  myers_COHOFLYNFRY.dat:
    url: https://raw.githubusercontent.com/ricardd/RAM-Legacy-Stock-Assessment-Database/62e1dd1ea38a3b29da40c303cd092aaf20a2985d/RAMdata/COHOFLYNFRY.dat
    sha256: 10de2c839bb720ea0b928cd91e84a06feb0a68cf4806beb60f4ced40da436077
    credit: "R.A. Myers' stock-recruitment database, in D. Ricard's copy"
    licence: "none stated"
  myers_COHOHOOKFRY.dat:
    url: https://raw.githubusercontent.com/ricardd/RAM-Legacy-Stock-Assessment-Database/62e1dd1ea38a3b29da40c303cd092aaf20a2985d/RAMdata/COHOHOOKFRY.dat
    sha256: ef7504babd19fda64d72058bb1fc9fbe4d57093683d07b19c9c50c7fcc5348d8
    credit: "R.A. Myers' stock-recruitment database, in D. Ricard's copy"
    licence: "none stated"
  myers_COHOHUNTFRY.dat:
    url: https://raw.githubusercontent.com/ricardd/RAM-Legacy-Stock-Assessment-Database/62e1dd1ea38a3b29da40c303cd092aaf20a2985d/RAMdata/COHOHUNTFRY.dat
    sha256: a9d6f6ce88df7c71e060b64264e258a8552d62499f88be270c6abc2643b931f6
    credit: "R.A. Myers' stock-recruitment database, in D. Ricard's copy"
    licence: "none stated"
  myers_COHONEBRFRY.dat:
    url: https://raw.githubusercontent.com/ricardd/RAM-Legacy-Stock-Assessment-Database/62e1dd1ea38a3b29da40c303cd092aaf20a2985d/RAMdata/COHONEBRFRY.dat
    sha256: 9a6783a0bf524edf00440d0b98bbdde7f05a4cfcee17e1cce0d6aad574c1c314
    credit: "R.A. Myers' stock-recruitment database, in D. Ricard's copy"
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
    files: [bman_coho.csv]
    optional_files: [myers_COHOMIN.dat]
    reader: salmonref.studies.coho_streams.sources:spawner_smolt
    remarks: [salmonref.studies.coho_streams.remarks:series_remarks]
    evidence: observed
    document:
      # Those of Bradford et al. (2000), then the others of Korman and Tompkins (2007).
      units:
        [Big Beef, Big Qualicum, Bingham, Black, Carnation, Deer, Deschutes, Flynn, Hooknose,
         Hunt's, Minter, Needle Branch, Skykomish, Snow, Nile, Queets, Skagit]
      years: {Queets: [1979, 1998], Skagit: [1989, 2002]}
    note: The streams of Bradford et al. (2000), plus Nile.
    stand_in: salmonref.studies.coho_streams.sources:stand_in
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
    columns: &coho_fry_counts
      stream: *coho_stream
      brood_year: {type: year, about: the year in which the parents spawned}
      female_spawners: {type: count, blank: true, about: females in the whole stream}
      fry: {type: count, blank: true, about: newly emerged fry that passed the trap}
      length_km: {type: positive, constant_within: stream, about: the stream's length in km}
    files:
      [bman_coho.csv, myers_COHOQUMSFRY.dat, myers_COHOCARNFRY.dat, myers_COHOFLYNFRY.dat,
       myers_COHOHOOKFRY.dat, myers_COHOHUNTFRY.dat, myers_COHONEBRFRY.dat]
    reader: salmonref.studies.coho_streams.sources:fry_counts
    remarks: [salmonref.studies.coho_streams.remarks:fry_remarks]
    evidence: observed
    document:
      units: [Big Qualicum, Carnation, Deer, Flynn, Hooknose, Hunt's, Needle Branch]
      years: [1947, 1989]
    note: Six of the document's seven streams. No public copy of Deer Creek's counts is known.

  coho_fry_digitised:
    title: Outmigrant coho fry at Deer Creek, read from a figure
    key: [stream, brood_year]
    columns: *coho_fry_counts
    table: raw_data/tables/coho_fry_digitised.csv
    evidence: published
    credit: Bradford, Myers & Irvine 2000, Fig. 4, read by program
    licence: *printed_facts
    note: Used for a stream that coho_fry lacks. They complete the figure, and cannot test it.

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
      female_spawners: {type: count, blank: true, optional: true, about: the females among the spawners}
    table: raw_data/tables/coho_stream_returns.csv
    evidence: published
    credit: Bradford, Myers & Irvine 2000, Fig. 1, read by program; data of Fisheries and Oceans Canada
    licence: *printed_facts
    note: >-
      They complete Figs. 1 and 6, and cannot test them. The two rates that Fig. 1 plots at 1976 and
      1977 are placed at 1979 and 1980, when those broods returned.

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
    reader: salmonref.studies.coho_streams.sources:marine_survival
    evidence: substitute
    note: A later compilation than the documents used.

datasets:
  coho_washington_series:
    title: Later coho spawners and smolts in Washington streams
    key: [stream, brood_year]
    columns:
      stream:
        type: name
        about: the stream's name
        # Only so that BIG BEEF and BigBeef are read as Big Beef; any other name is welcome.
        spellings:
          [Big Beef, Big Qualicum, Bingham, Black, Carnation, Deer, Deschutes, Flynn, Hooknose,
           Hunt's, Minter, Needle Branch, Nile, Queets, Skagit, Skykomish, Snow]
      brood_year: {type: year, about: the year of spawning}
      spawners: {type: count, about: adults of both sexes}
      smolts: {type: count, about: smolts from that brood}
      length_km:
        type: positive
        blank: true
        constant_within: stream
        about: km; needed only for a stream that coho_spawner_smolt lacks
    files: [wa_coho_smolts_escapement.csv, wa_coho_stream_km.csv]
    reader: salmonref.studies.coho_regional.sources:washington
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
    reader: salmonref.studies.coho_regional.sources:region_history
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
    licence: numbers from a publication, with credit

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

  coho_region_exploitation:
    title: Exploitation of Strait of Georgia coho
    key: [region, return_year]
    columns:
      region: *coho_region
      return_year: {type: year, about: the year of fishing}
      exploitation_rate: {type: proportion, max: 0.999, about: the share of the return that was caught}
    table: raw_data/tables/coho_region_exploitation.csv
    evidence: substitute
    credit: Pacific Salmon Commission, report TCCOHO (13)-1, Table E.4
    licence: numbers from a publication, with credit
    note: >-
      The Strait of Georgia Vancouver Island unit stands for Georgia Basin West. The report estimated
      1986–1997 and 2004–2009 by different methods, and has no other years. A rate in
      coho_region_history takes precedence.

  coho_survival_line:
    title: Printed regression of the Thompson's marine survival on the coast's
    key: [interior, coast]
    columns:
      interior: {type: name, spellings: [Thompson], about: the region whose survival is predicted}
      coast: {type: name, spellings: [Georgia Basin West], about: the region that predicts it}
      intercept: {type: number, about: adults per smolt}
      slope: {type: number, about: interior survival per unit of coastal survival}
    table: raw_data/tables/coho_survival_line.csv
    evidence: published
    credit: Korman & Tompkins 2007, part 1, section 2.5.2
    licence: numbers from a publication, with credit
    note: For a pair of regions that has no row here, the line is fitted to their own series.

  coho_printed_regional_fits:
    title: Printed regional parameters of coho smolt production
    key: [model]
    columns:
      model: &coho_curve
        {type: name, values: [beverton_holt, logistic_hockey_stick, ricker], about: the curve}
      mu_alpha: {type: positive, about: the median stream's smolts per spawner at low density}
      cv_alpha: {type: positive, about: the SD of log productivity among streams}
      mu_beta: {type: positive, about: the median stream's capacity in smolts per km}
      cv_beta: {type: positive, about: the SD of log capacity among streams}
    table: raw_data/tables/coho_printed_regional_fits.csv
    evidence: published
    credit: Korman & Tompkins 2007, part 1, Table 3
    licence: numbers from a publication, with credit
    note: Used only to tell differences of method from differences of data.

  coho_printed_stream_fits:
    title: Printed hierarchical fits of coho streams
    key: [model, stream]
    columns:
      model: *coho_curve
      stream: {type: name, about: the stream's name}
      n: {type: integer, min: 1, about: the number of years fitted}
      alpha: {type: positive, about: smolts per spawner at low density}
      beta: {type: positive, about: capacity in smolts per km}
      sigma: {type: positive, about: the SD of log smolts about the curve}
      sdr: {type: positive, about: the SD of the Pearson residuals}
      mar: {type: positive, about: their median absolute value}
      correlation: {type: number, min: -1, max: 1, about: of the estimates of alpha and beta}
    table: raw_data/tables/coho_printed_stream_fits.csv
    evidence: published
    credit: Korman & Tompkins 2007, part 1, Tables 1 and 3–5
    licence: numbers from a publication, with credit
    note: Used only to tell differences of method from differences of data.

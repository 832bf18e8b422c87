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

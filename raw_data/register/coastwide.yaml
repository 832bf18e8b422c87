files:
  coastwide_spawner_recruit.csv:
    url: https://raw.githubusercontent.com/Pacific-salmon-assess/dfo_salmon_compilation/aaeb068556c6f6e79cbd3bd3f95455e15a73b598/data/filtered%20datasets/salmon_productivity_compilation2026-08-10.csv
    sha256: ef929830857cb2361f9b17b4e15d4cc9aaf7f6cdb7c74cf285770aa62581853a
    credit: "Fisheries and Oceans Canada's compilation (B. Connors, D. Greenberg), from the agencies that it names; Alaska's series from the Alaska Department of Fish and Game"
    licence: "none stated; users are asked to tell the compilers; ADF&G is not responsible for errors in reproduction, analysis or interpretation"
  coastwide_stock_info.csv:
    url: https://raw.githubusercontent.com/Pacific-salmon-assess/dfo_salmon_compilation/aaeb068556c6f6e79cbd3bd3f95455e15a73b598/data/filtered%20datasets/stock_info2026-08-10.csv
    sha256: 0639a6b66702d65779cde1bd60d596347ce15fd1f8525950e91a4796621e73a3
    credit: "Fisheries and Oceans Canada's compilation (B. Connors, D. Greenberg), from the agencies that it names; Alaska's series from the Alaska Department of Fish and Game"
    licence: "none stated; users are asked to tell the compilers; ADF&G is not responsible for errors in reproduction, analysis or interpretation"

datasets:
  coastwide_broods:
    title: Spawners and recruits of Pacific salmon stocks from Washington to the Bering Sea
    on_demand: true
    key: [stock, brood_year]
    columns:
      stock: {type: name, about: the stock's name; each line of pinks is a stock}
      brood_year: {type: year, about: the year of spawning}
      spawners: {type: count, blank: true, about: "spawners, in the stock's unit"}
      recruits: {type: count, blank: true, about: adults before fishing from that brood}
      missing_share:
        type: proportion
        blank: true
        optional: true
        about: the usual share of the ages that had not yet returned
    files: [coastwide_spawner_recruit.csv]
    reader: salmonref.studies.coastwide.sources:broods
    evidence: observed
    note: Many series are an agency's reconstruction from partial counts.

  coastwide_stocks:
    title: The species, area and position of each coast-wide stock
    on_demand: true
    key: [stock]
    columns:
      stock: {type: name, about: the stock's name}
      species: {type: name, values: [chinook, chum, coho, pink, sockeye], about: its species}
      area:
        type: name
        values: [bering_sea, gulf_of_alaska, north_coast, south_coast]
        about: where it enters the sea
      region: {type: name, about: the compilation's finer region}
      unit:
        type: name
        values: [fish, females, index]
        about: "females where only the spawners are effective females; index where neither count is in fish"
      latitude: {type: number, min: 30, max: 75, blank: true, optional: true, about: degrees north}
      longitude: {type: number, min: -180, max: -110, blank: true, optional: true, about: degrees east}
      mean_age: {type: positive, blank: true, optional: true, about: the mean age at return}
      credit: {type: name, blank: true, optional: true, about: who supplied the series}
    files: [coastwide_stock_info.csv, coastwide_spawner_recruit.csv]
    reader: salmonref.studies.coastwide.sources:stocks
    evidence: observed
    note: Positions that cannot be right are left blank.

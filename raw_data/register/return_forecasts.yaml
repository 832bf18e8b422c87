files:
  bristol_returns_by_age.csv:
    url: https://raw.githubusercontent.com/SOLV-Code/SalmonPrize_DataManagement/66fdb789ec61a91c7e679aafbbe1447b028b5670/DATA/2026_Sockeye_International/BristolBay/DataPackage_BristolBay_2026/ReturnsByAge_WideFormat.csv
    sha256: 1485046e5d3f99f61df8bd8df834f193469355b55b943714eb1331649a94b27a
    credit: "Salmon Prize 2026 data package (SOLV-Code)"
    licence: "GPL-3 (repository)"
  bristol_spawners.csv:
    url: https://raw.githubusercontent.com/SOLV-Code/SalmonPrize_DataManagement/66fdb789ec61a91c7e679aafbbe1447b028b5670/DATA/2026_Sockeye_International/BristolBay/DataPackage_BristolBay_2026/Spawners_WideFormat.csv
    sha256: 71abf6ab7f681be82848d23b8e5e9e386370e1fcf1f63b3c6729b71a6cb70b47
    credit: "Salmon Prize 2026 data package (SOLV-Code)"
    licence: "GPL-3 (repository)"
  bristol_official_forecasts.csv:
    url: https://raw.githubusercontent.com/grant778/Bristol_Bay_Sockeye_Salmon_Forecasting/6accaed581fe9af66bf1d049ea95ffe347dbec78/data/Preseason.csv
    sha256: 803c1c472afcc9ca01b4bd4f0d15144ec88ea864891c84457165c5f42525e126
    credit: "University of Washington Fisheries Research Institute, and Alaska Department of Fish and Game"
    licence: "none stated"
  fraser_official_forecasts.csv:
    url: https://raw.githubusercontent.com/yi-xu/Sockeye_paper/83ba5a8a6d4e00b107881482e31a1745dac082a6/data/historical_fc.csv
    sha256: c82bbb4c6d8d8d0bb51f2d5acf26130becdd081de311aac9f7fbab31c6432bf8
    credit: "Fisheries and Oceans Canada, through Xu et al. 2024, doi:10.1139/cjfas-2023-0139"
    licence: "none stated"

datasets:
  bristol_bay_runs:
    title: Bristol Bay sockeye spawners, and returns by age
    key: [stock, year]
    columns:
      stock: {type: name, about: the river}
      year: {type: year, about: the year of return}
      spawners: {type: count, blank: true, about: spawners of both sexes}
      run: {type: count, blank: true, about: the return before fishing}
      age_0.1: {type: count, blank: true, optional: true, about: returning fish of age 0.1}
      age_0.2: {type: count, blank: true, optional: true, about: returning fish of age 0.2}
      age_0.3: {type: count, blank: true, optional: true, about: returning fish of age 0.3}
      age_0.4: {type: count, blank: true, optional: true, about: returning fish of age 0.4}
      age_0.5: {type: count, blank: true, optional: true, about: returning fish of age 0.5}
      age_1.1: {type: count, blank: true, optional: true, about: returning fish of age 1.1}
      age_1.2: {type: count, blank: true, optional: true, about: returning fish of age 1.2}
      age_1.3: {type: count, blank: true, optional: true, about: returning fish of age 1.3}
      age_1.4: {type: count, blank: true, optional: true, about: returning fish of age 1.4}
      age_1.5: {type: count, blank: true, optional: true, about: returning fish of age 1.5}
      age_2.1: {type: count, blank: true, optional: true, about: returning fish of age 2.1}
      age_2.2: {type: count, blank: true, optional: true, about: returning fish of age 2.2}
      age_2.3: {type: count, blank: true, optional: true, about: returning fish of age 2.3}
      age_2.4: {type: count, blank: true, optional: true, about: returning fish of age 2.4}
      age_3.1: {type: count, blank: true, optional: true, about: returning fish of age 3.1}
      age_3.2: {type: count, blank: true, optional: true, about: returning fish of age 3.2}
      age_3.3: {type: count, blank: true, optional: true, about: returning fish of age 3.3}
      age_3.4: {type: count, blank: true, optional: true, about: returning fish of age 3.4}
    files: [bristol_returns_by_age.csv, bristol_spawners.csv]
    reader: salmonref.studies.return_forecasts.sources:bristol_bay_runs
    evidence: substitute
    note: These are today's reconstruction of the runs, and not the tables that the forecasters had.

  fraser_broods_by_age:
    title: Fraser sockeye spawners, and recruits by age
    key: [stock, brood_year]
    columns:
      stock: {type: name, about: the stock's name}
      brood_year: {type: year, about: the year of spawning}
      spawners: {type: count, blank: true, about: "effective females, or all spawners for a stock that mostly lacks those"}
      age_0.1: {type: count, blank: true, optional: true, about: recruits of age 0.1}
      age_0.2: {type: count, blank: true, optional: true, about: recruits of age 0.2}
      age_0.3: {type: count, blank: true, optional: true, about: recruits of age 0.3}
      age_0.4: {type: count, blank: true, optional: true, about: recruits of age 0.4}
      age_1.1: {type: count, blank: true, optional: true, about: recruits of age 1.1}
      age_1.2: {type: count, blank: true, optional: true, about: recruits of age 1.2}
      age_1.3: {type: count, blank: true, optional: true, about: recruits of age 1.3}
      age_1.4: {type: count, blank: true, optional: true, about: recruits of age 1.4}
      age_1.5: {type: count, blank: true, optional: true, about: recruits of age 1.5}
      age_2.1: {type: count, blank: true, optional: true, about: recruits of age 2.1}
      age_2.2: {type: count, blank: true, optional: true, about: recruits of age 2.2}
      age_2.3: {type: count, blank: true, optional: true, about: recruits of age 2.3}
      age_3.2: {type: count, blank: true, optional: true, about: recruits of age 3.2}
    files: [fraser_production_detailed.csv]
    reader: salmonref.studies.return_forecasts.sources:fraser_broods
    evidence: substitute
    note: These are today's revised tables, and not those that the forecasters had. The miscellaneous groups are left out.

  bristol_bay_official_forecasts:
    title: Official pre-season forecasts of Bristol Bay sockeye
    key: [stock, agency, year]
    columns:
      stock: {type: name, about: the river}
      agency: {type: name, about: who issued the forecast}
      year: {type: year, about: the year of return}
      forecast: {type: positive, about: the forecast return of all ages (fish)}
    files: [bristol_official_forecasts.csv]
    reader: salmonref.studies.return_forecasts.sources:bristol_bay_forecasts
    evidence: observed
    note: The forecasts of each age are added up.

  fraser_official_forecasts:
    title: Official pre-season forecasts of Fraser sockeye
    key: [stock, agency, year]
    columns:
      stock: {type: name, about: the stock's name}
      agency: {type: name, about: who issued the forecast}
      year: {type: year, about: the year of return}
      forecast: {type: positive, about: the forecast return (fish)}
      youngest_age: {type: integer, min: 2, max: 8, about: the youngest total age that the forecast covers}
      oldest_age: {type: integer, min: 2, max: 8, about: the oldest total age that it covers}
    files: [fraser_official_forecasts.csv]
    reader: salmonref.studies.return_forecasts.sources:fraser_forecasts
    evidence: observed
    note: The miscellaneous groups are left out. The file's own returns are not used, since its last years' were later revised.

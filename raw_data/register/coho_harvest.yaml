datasets:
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
    licence: &printed_facts numbers from a publication, with credit

  coho_regional_quartiles:
    title: Printed posterior quartiles of the regional coho parameters
    key: [parameter]
    columns:
      parameter:
        type: name
        values: [mu_alpha, cv_alpha, mu_beta, cv_beta]
        about: the regional mean or CV of alpha (smolts per spawner) or of beta (smolts per km)
      q25: {type: positive, about: its lower quartile}
      q75: {type: positive, about: its upper quartile}
    table: raw_data/tables/coho_regional_quartiles.csv
    evidence: published
    credit: Korman & Tompkins 2007, part 1, section 3.2
    licence: *printed_facts
    note: Only the harvest simulation as run reads it.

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

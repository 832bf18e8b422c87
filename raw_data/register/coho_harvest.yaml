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

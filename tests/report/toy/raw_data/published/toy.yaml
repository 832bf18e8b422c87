short: Toy 2000
citation: A made-up document.
errata:
  - {where: Table 1, found: It has no unit., reading: We take fish.}
readings:
  - {name: Halving, where: Table 1, reading: The program halved each mean., chosen_on: ["table_1/Birch/*"]}

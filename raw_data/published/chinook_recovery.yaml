short: Ogden 2012
citation: >-
  Ogden, A.D. 2012. An examination of harvest rates and brood-take rates as management strategies to
  assist recovery of Cowichan River Chinook salmon. Master of Resource Management project 546, Simon
  Fraser University.
reasons: []
errata: []

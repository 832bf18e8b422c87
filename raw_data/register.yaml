# The register of datasets: their columns, credit, licence and source. Each study describes its
# datasets in its own file of raw_data/register/. docs/architecture.md describes the fields.
format_version: 1

# Third parties' files. They are retrieved into raw_data/downloads/ and never committed, because
# several state no licence. A study's file may list more.
files:
  bman_coho.csv:
    url: https://raw.githubusercontent.com/mamacneil/Bayesian_lifestyle/47fbabc341a7f1614be5e7413069f9ab146b5e69/data/bman_coho.csv
    sha256: d3926aaa09a46810c20d06b96abf4d2fb54e094093311bb17a19e324aaa55000
    credit: "Barrowman et al. 2003, Ecol. Appl. 13:784-793 (a teaching copy)"
    licence: "MIT (repository)"
  wa_coho_smolts_escapement.csv:
    url: https://raw.githubusercontent.com/lukasdefilippo/ST-IPM/a4fac323e6ae4bf1b2fae12e0625edbd2fea042a/Coho%20data_3-30-20.csv
    sha256: 6192f75db3cfeaa56b0b2b3ebdae269db6cf717eef5bf266ba706cd5f71d9d20
    credit: "DeFilippo et al. 2021; FRAM and SaSI databases"
    licence: "none stated"
  wa_coho_stream_km.csv:
    url: https://raw.githubusercontent.com/lukasdefilippo/ST-IPM/a4fac323e6ae4bf1b2fae12e0625edbd2fea042a/Coho_KM_3.31.2020_2.csv
    sha256: 6edcdf969e4d199d106c773c069765f939409c09f2be9e4c050b827569562452
    credit: "DeFilippo et al. 2021"
    licence: "none stated"
  coho_marine_survival.csv:
    url: https://raw.githubusercontent.com/benjaminnelson/kendall-et-al-2025/1084e75e07c0dc7dbe2ad0390713d55a7299c2cf/coho_survival_updated_feb_2021.csv
    sha256: b8c759bcfd7d330fb559b534787062a3e110340cc5d38056d4067d007bb2ef7f
    credit: "Kendall et al. 2025, supplement"
    licence: "none stated"
  interior_fraser_coho.csv:
    url: https://raw.githubusercontent.com/SOLV-Code/Scanner-Data-Processing/52ab415e6afca2ee3248c85a760e6f7f17f73735/DATA_IN/SOURCES/Fraser%20Coho/IFC%20Data%201975-2022%20-%20created%202023-10-31%20for%20Salmon%20Scanner.csv
    sha256: 8490053088e144916c180c76478870f0a40183eea2a91dcf84bb949aca079067
    credit: "Fisheries and Oceans Canada (a working version)"
    licence: "none stated"
  psf_spawner_abundance.csv:
    url: https://raw.githubusercontent.com/salmonwatersheds/population-indicators/35cd86e787baf48c8945b28e2ae05652655364ad/spawner-abundance/output/dataset1_spawner_abundance.csv
    sha256: 3d31202c608b9e673917f8e22f97bd1df31fe49d7c34e3df88d385ec0ff36742
    credit: "Pacific Salmon Foundation, from Fisheries and Oceans Canada's NuSEDS"
    licence: "Apache-2.0 (repository)"
  fraser_brood_table.txt:
    url: https://raw.githubusercontent.com/brendanmichaelconnors/SSHI-sockeye/19ded271aafafb8bc7265217ac02c572dd269f24/data/fraser_brood_table.txt
    sha256: ea16d67d9fd50eae2a1c426162588d3e6493243f1911180e14de457f3c46ff67
    credit: "Pacific Salmon Commission; Fisheries and Oceans Canada"
    licence: "none stated"
  fraser_production_detailed.csv:
    url: https://raw.githubusercontent.com/Pacific-salmon-assess/dfo_salmon_compilation/aaeb068556c6f6e79cbd3bd3f95455e15a73b598/data/raw%20data/sockeye/Production%20Data_Detailed%20Format.csv
    sha256: 2b5d2dec0f02cf5e943ec5a5ca16251c3bc816463b2a00b60d9d6edcd1aa8eb2
    credit: "Pacific Salmon Commission; Fisheries and Oceans Canada"
    licence: "none stated; reuse encouraged, and users are asked to tell the compilers"
  fraser_juveniles.csv:
    url: https://raw.githubusercontent.com/brendanmichaelconnors/COSEWIC-Fraser-Sockeye/7da9c118de2ece0a0af83b8ebb36fc094afaed15/data/Fraser%20Sockeye%20%28SR%20and%20Juvenile%20Data%20Dec%202014%29.csv
    sha256: 6570ffc756fc3f7bd6672705ee63b6249a3bf5b4ff039b159070915cb15ee241
    credit: "Fisheries and Oceans Canada, for COSEWIC 2017"
    licence: "none stated"
  fraser_stream_escapement.csv:
    url: https://raw.githubusercontent.com/brendanmichaelconnors/COSEWIC-Fraser-Sockeye/7da9c118de2ece0a0af83b8ebb36fc094afaed15/data/skall_update.csv
    sha256: c769739887f76bbe7544e90cbd7c78a0b6cdb47a5778049bf8fb99a1c44ecea2
    credit: "Fisheries and Oceans Canada, for COSEWIC 2017"
    licence: "none stated"
  chinook_escapement.csv:
    url: https://raw.githubusercontent.com/willatlas/ChinookEscapement-RunSize/35d874dbb751fc0a54f64a9c86a72538d7de0d52/CK_esc_FINAL.csv
    sha256: ce17815228ad1008234af157649f70567e42eeaae997430c1f10c91c235eb041
    credit: "W. Atlas and co-authors, from agency records"
    licence: "none stated"

# A dataset described here replaces the study's description of it.
datasets: {}

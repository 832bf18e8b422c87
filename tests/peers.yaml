# The inputs of other people's published assessments, which tests download. None is ever committed.
# A checksum is of the file at its address. An R data file is converted to CSV once it is checked.
igushik_run.csv:
  url: https://raw.githubusercontent.com/ADFG-DSF/EGprocess/5b87aa1a3da3a9742d920ef3c9410b188076fdca/data/data_Igushik.rda
  sha256: c569ede1730d8fde11a952c23e3c797cf14680d46ce4aca68ae710947115b4b6
  credit: Alaska Department of Fish and Game (A. Reimer, J. Priest)
  licence: GPL-3.0
speel_run.csv:
  url: https://raw.githubusercontent.com/commfish/Speel_sockeye_escapement_goal/00c73fd47ef4f56e4cce2ecf5c251e5c2e2026d3/data/Speel_sockeye.csv
  sha256: 669e324e9c00315806e854e17f466e99a01be9ac7d5a175387452517a37f02fe
  credit: Alaska Department of Fish and Game (S. Miller)
  licence: none stated
interior_fraser_coho_broods.csv:
  url: https://raw.githubusercontent.com/Pacific-salmon-assess/IFC-FSAR/43b0e04bd932e80ff3383aaa4020b78d44f31aa9/Data_in/IFCoho_SRbyCU.csv
  sha256: 4dee4246a34ea5d1e914c915f28c8151b86e17af4a0e1209af9745884d466dd0
  credit: Fisheries and Oceans Canada (C. Bailey)
  licence: none stated
harrison_chinook_broods.csv:
  url: https://raw.githubusercontent.com/Pacific-salmon-assess/samEst/56cbdbdc81f486165e0bd774deee6e755b794598/data/harck.rda
  sha256: 2595c84a235bcdd8d8a71967b839d807186e73989461bd8469cd8c955454534f
  credit: Fisheries and Oceans Canada (C. Parken)
  licence: AGPL-3.0
auke_coho.csv:
  url: https://raw.githubusercontent.com/mdscheuerell/AukeCoho/41fbb1bef4c78f1c03356c275db096ae837ffacd/data/auke_coho_data_1980-2019.csv
  sha256: 2626503838993c68174f4438355834f1a12ac8feaeca45debcfecda05d7855ce
  credit: Tallmon, Vulstek, Scheuerell and Buhle
  licence: CC BY 3.0
puget_sound_chinook.csv:
  url: https://raw.githubusercontent.com/nwfsc-math-bio/VRData/1511807c895c5adfd1b146a92023a9f93bffde31/data-raw/temp/PSChinookSR2020.csv
  sha256: 8eb715ae7d316d5c599156cbf85466388fa4d7e2411a7987a5867260af82e9e8
  credit: NOAA, from the Washington Department of Fish and Wildlife and the Puget Sound tribes
  licence: CC0
status_series.csv:
  url: https://raw.githubusercontent.com/SOLV-Code/WSP-Rapid-Status-WorkedExamples/81d660325acd9f868ecd180cf49a3a057c8053dd/DATA/CU_Data_WorkedExamples.csv
  sha256: 7e228493e79a4cb540c4a168e3feccfb5b722ee828f4b053c0183388567e9fbc
  credit: Holt, Pestal, MacDonald and Grant
  licence: GPL-3.0
status_settings.csv:
  url: https://raw.githubusercontent.com/SOLV-Code/WSP-Rapid-Status-WorkedExamples/81d660325acd9f868ecd180cf49a3a057c8053dd/DATA/CU_Specs_WorkedExamples.csv
  sha256: c1fb1260c0d555d309ebcd7e210032af027b15a78b219ddf4e9423e482c1238e
  credit: Holt, Pestal, MacDonald and Grant
  licence: GPL-3.0
status_results.csv:
  url: https://raw.githubusercontent.com/SOLV-Code/WSP-Rapid-Status-WorkedExamples/81d660325acd9f868ecd180cf49a3a057c8053dd/DATA/Retrospective_RapidStatus_Results_WorkedExamples.csv
  sha256: b86495954c36a3b6c57d8ea408b7a4b9f714072da2533c5df3bb6db298e4ca4b
  credit: Holt, Pestal, MacDonald and Grant
  licence: GPL-3.0

properties:
  recruitment: {enum: [median, mean]}
  drop_flagged: {type: boolean}
  yield_share: {$ref: "#/$defs/open_proportion"}
  skeena_nass_version: {enum: [Main, Filter1k, Filter45, Main_Infill, Filter1k_Infill, Filter45_Infill]}
  skeena_nass_cv: {$ref: "#/$defs/positive"}

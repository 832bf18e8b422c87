properties:
  trials: &trials {type: integer, minimum: 10, maximum: 100000}
  as_run_trials: *trials
  unit:
    ascending: {keys: [warm_up_years, years], by: 3}
    properties:
      populations: {$ref: "#/$defs/count"}
      length_km: {$ref: "#/$defs/positive"}
      years: {type: integer, maximum: 1000}
      warm_up_years: {type: integer, minimum: 0}
      marine_survival: {$ref: "#/$defs/open_proportion"}
      starting_density: {$ref: "#/$defs/positive"}
      conservation_limit: {$ref: "#/$defs/positive"}
      extirpation_limit: {$ref: "#/$defs/positive"}
      most_harvested: {$ref: "#/$defs/proportion"}
      forecast_sd: &sd {type: number, minimum: 0, maximum: 3}
      fishery_sd: *sd
      exposure_sd: *sd
  fresh: &stage
    properties:
      sd: *sd
      autocorrelation: {type: number, minimum: -1, maximum: 1}
      regional_weight: {$ref: "#/$defs/proportion"}
  marine: *stage
  policies:
    properties:
      fixed_rates: {type: array, minItems: 1, uniqueItems: true, items: {type: number, minimum: 0.05, maximum: 1}}
      floors: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/non_negative"}}
      ceilings: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/positive"}}
      floor_rate: {$ref: "#/$defs/proportion"}
      ceiling_rates: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/proportion"}}
      reference_rate: {$ref: "#/$defs/open_proportion"}
      sweep_step: {type: number, minimum: 0.001, maximum: 0.05}
  conditions:
    properties:
      low_survival: {$ref: "#/$defs/open_proportion"}
      low_start: {$ref: "#/$defs/positive"}
      errors:
        type: array
        minItems: 1
        items:
          properties:
            forecast_sd: *sd
            fishery_sd: *sd
            exposure_sd: *sd
  other_length_km: {$ref: "#/$defs/positive"}
  index:
    properties:
      stocks: {$ref: "#/$defs/names"}
      brood_years: {$ref: "#/$defs/window"}

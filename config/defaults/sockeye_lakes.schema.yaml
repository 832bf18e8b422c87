properties:
  assembly:
    properties:
      ages: &ages {type: array, minItems: 1, uniqueItems: true, items: {type: integer}}
      other_ages: {type: object, additionalProperties: *ages }
      populations: {type: object, additionalProperties: {$ref: "#/$defs/names"}}
      streams: {type: object, additionalProperties: {$ref: "#/$defs/names"}}
  series:
    properties:
      recruit_years: {$ref: "#/$defs/window"}
      juvenile_years: {$ref: "#/$defs/windows"}
      left_out: {$ref: "#/$defs/windows"}
      juveniles_left_out: {$ref: "#/$defs/windows"}
      min_years: {type: integer, minimum: 4}
  test_level: {type: number, exclusiveMinimum: 0, maximum: 0.5}
  grid:
    properties:
      points: &points {type: integer, minimum: 10, maximum: 500}
      prior_width: {type: number, minimum: 1, maximum: 6}
      spawner_cap: {type: number, minimum: 1}
      input_points: *points
      smolt_points: *points
  inputs:
    properties:
      season_days: {type: number, exclusiveMinimum: 0, maximum: 366}
      nurseries: {type: object, additionalProperties: {type: object, minProperties: 1, additionalProperties: {type: number, exclusiveMinimum: 0, maximum: 1}}}
      weight_years: {type: object, additionalProperties: {$ref: "#/$defs/count"}}
      min_degrees: {$ref: "#/$defs/count"}
  calibration:
    properties:
      biomass_lakes: {$ref: "#/$defs/names"}
      smolt_years: {$ref: "#/$defs/windows"}
      eggs_per_female: &eggs {type: number, minimum: 500, maximum: 10000}
      trial_eggs: {type: array, uniqueItems: true, items: *eggs }
      babine_female_share: {$ref: "#/$defs/open_proportion"}
  doubted_lakes: {$ref: "#/$defs/names"}
  point_model:
    properties:
      spawners_per_tonne: {$ref: "#/$defs/positive"}
      smolts_per_female: {$ref: "#/$defs/positive"}
      smolt_weight: {$ref: "#/$defs/positive"}
      female_share: {$ref: "#/$defs/open_proportion"}
  trials:
    properties:
      shift: {$ref: "#/$defs/positive"}
      pr_example: {type: string}
      weight_example: {type: string}
      similar_within: {$ref: "#/$defs/positive"}
      common_weight: {$ref: "#/$defs/positive"}
      years: {type: array, uniqueItems: true, items: {type: array, minItems: 2, maxItems: 2, items: {$ref: "#/$defs/count"}}}
  sampling: {$ref: "#/$defs/sampling"}

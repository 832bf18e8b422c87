properties:
  stocks:
    properties:
      jack_rates: {type: object, additionalProperties: {type: number, minimum: 0, exclusiveMaximum: 1}}
      critical: {type: object, additionalProperties: {$ref: "#/$defs/open_proportion"}}
      critical_share: {$ref: "#/$defs/open_proportion"}
      catchability: {type: object, additionalProperties: {enum: [constant, abrupt_shift, density_dependent]}}
  training_years: {$ref: "#/$defs/count"}
  model:
    properties:
      variance: {$ref: "#/$defs/positive"}
      shift_year: {$ref: "#/$defs/year"}
      weekly_share_range: {type: array, minItems: 2, maxItems: 2, uniqueItems: true, ascending: true, items: {$ref: "#/$defs/open_proportion"}}
      uniform_on: {enum: [log, linear]}
      likelihood: &likelihood {enum: [poisson, overdispersed]}
  real_likelihood: *likelihood
  decision_week: {type: integer, minimum: 1, maximum: 54}
  interval: {$ref: "#/$defs/open_proportion"}
  alarm: {$ref: "#/$defs/open_proportion"}
  sampling: {$ref: "#/$defs/sampling"}
  sensitivity:
    properties:
      variances: {type: array, minItems: 0, uniqueItems: true, items: {$ref: "#/$defs/positive"}}
      weeks: &weeks {type: array, minItems: 1, uniqueItems: true, items: {type: integer, minimum: 1, maximum: 6}}
  examples: {type: object, additionalProperties: {$ref: "#/$defs/year"}}
  rmis:
    properties:
      stocks: {type: object, additionalProperties: {required: [sites], properties: {sites: {$ref: "#/$defs/names"}, rearing: {enum: [H, W, M, U]}}}}
      release_stages: {$ref: "#/$defs/names"}
      agency: {type: string}
      fisheries: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/count"}}
      location: {type: string}
      first_week: {type: integer, minimum: 1, maximum: 48}
  trials:
    properties:
      replicates: {$ref: "#/$defs/count"}
      weeks: *weeks
      world:
        properties: &world
          years: {type: integer, minimum: 2, maximum: 50}
          tags: {$ref: "#/$defs/count"}
          survival: {$ref: "#/$defs/open_proportion"}
          variance: {$ref: "#/$defs/positive"}
          critical: {$ref: "#/$defs/open_proportion"}
          boat_days: {$ref: "#/$defs/positive"}
          share_caught: {$ref: "#/$defs/open_proportion"}
          sampled: {type: number, exclusiveMinimum: 0, maximum: 1}
          weeks_late: {type: number, minimum: -3, maximum: 3}
          likelihood: *likelihood
      scenarios: {type: object, minProperties: 1, propertyNames: {type: string}, additionalProperties: {required: [], properties: *world}}

properties:
  harvest:
    properties:
      years: {type: integer, minimum: 6, maximum: 200}
      trials: {type: integer, minimum: 100}
      forecast_sd: {type: [number, "null"], minimum: 0}
      fishery_sd: &non_negative {$ref: "#/$defs/non_negative"}
      fishery_error: {enum: [mortality, rate]}
      exposure_sd: *non_negative
      most_harvested: &rate {$ref: "#/$defs/proportion"}
      extirpation_limit: *non_negative
      fixed_rates: &rates {type: array, items: *rate}
      rules:
        type: object
        additionalProperties:
          required: []
          properties:
            rate: *rate
            goal: *non_negative
            highest_rate: *rate
            steps: &runs
              {type: array, items: *non_negative, minItems: 1, ascending: true, uniqueItems: true}
            returns: {<<: *runs, minItems: 2, maxItems: 2}
            rates: *rates
            unit: {enum: [fish, s_msy]}
            only: {$ref: "#/$defs/names"}
      hatcheries:
        type: object
        additionalProperties:
          required: [adults_per_broodstock, most_broodstock]
          properties:
            adults_per_broodstock: *non_negative
            most_broodstock: *non_negative
            brood_take_rates: {<<: *rates, minItems: 1}
            harvest_rates: {<<: *rates, minItems: 1}
            broodstock_origin: {enum: [any, natural]}
            removed_share: *rate
      fisheries: {type: object, additionalProperties: {$ref: "#/$defs/names", minItems: 1}}
      correlation: {type: [number, "null"], minimum: 0, maximum: 1}

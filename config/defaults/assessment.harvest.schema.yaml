properties:
  harvest:
    properties:
      years: {type: integer, minimum: 6, maximum: 200}
      trials: {type: integer, minimum: 100}
      forecast_sd: &non_negative {$ref: "#/$defs/non_negative"}
      fishery_sd: *non_negative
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
      fisheries: {type: object, additionalProperties: {$ref: "#/$defs/names", minItems: 1}}
      correlation: {type: [number, "null"], minimum: 0, maximum: 1}

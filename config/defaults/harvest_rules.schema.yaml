properties:
  forecast_sds:
    properties:
      pre-season: {$ref: "#/$defs/non_negative"}
      in-season: {$ref: "#/$defs/non_negative"}
  fixed_step: {type: number, minimum: 0.005, maximum: 0.2}
  search:
    properties:
      fixed_rates: {type: array, uniqueItems: true, items: {$ref: "#/$defs/open_proportion"}}
      trials: {type: integer, minimum: 10, maximum: 100000}
      lowest_rates: &rates {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/proportion"}}
      highest_rates: *rates
      starts: {type: array, minItems: 1, uniqueItems: true, items: {type: number, minimum: 0, exclusiveMaximum: 1}}
      weak_shares: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/open_proportion"}}
      treaty_caps: {type: array, minItems: 3, maxItems: 3, ascending: true, items: {$ref: "#/$defs/proportion"}}
      treaty_rates:
        properties: {low: *rates, moderate: *rates, abundant: *rates}
  policies:
    properties:
      ramp:
        type: object
        propertyNames: {type: string}
        additionalProperties:
          properties:
            returns: &rising {type: array, minItems: 2, maxItems: 2, uniqueItems: true, ascending: true, items: {$ref: "#/$defs/non_negative"}}
            rates: &two_rates {type: array, minItems: 2, maxItems: 2, items: {$ref: "#/$defs/proportion"}}
      stepped:
        type: object
        propertyNames: {type: string}
        additionalProperties:
          properties:
            steps: {type: array, ascending: true, items: {$ref: "#/$defs/positive"}}
            rates: {type: array, minItems: 1, items: {$ref: "#/$defs/proportion"}}
      weak:
        type: object
        propertyNames: {type: string}
        additionalProperties:
          properties:
            share: {$ref: "#/$defs/open_proportion"}
            densities: *rising
            rates: *two_rates
      survival:
        type: object
        propertyNames: {type: string}
        additionalProperties:
          properties:
            smolts_per_female: {$ref: "#/$defs/positive"}
            cap: {$ref: "#/$defs/proportion"}

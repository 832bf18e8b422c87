properties:
  forecast_sds:
    properties:
      pre-season: {$ref: "#/$defs/non_negative"}
      in-season: {$ref: "#/$defs/non_negative"}
  fixed_step: {type: number, minimum: 0.005, maximum: 0.2}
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

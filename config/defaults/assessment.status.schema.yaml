properties:
  status:
    properties:
      <<: &own
        benchmarks:
          if: {type: string}
          then: {enum: [auto, fitted, none]}
          else:
            {type: array, items: {$ref: "#/$defs/positive"}, minItems: 2, maxItems: 2, ascending: true}
        absolute: {type: boolean}
        generation: {type: [integer, "null"], minimum: 2, maximum: 9}
        smooth_long_term: {type: boolean}
        smooth_change: {type: boolean}
        extra_years: {type: integer, minimum: 0}
        min_years: {$ref: "#/$defs/count"}
      stocks: {type: object, additionalProperties: {required: [], properties: *own}}

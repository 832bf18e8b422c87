properties:
  comparisons:
    type: object
    additionalProperties:
      required: [agency, years, without]
      properties:
        agency: {type: string}
        years: {type: array, items: {type: integer}, minItems: 2, maxItems: 2, ascending: true}
        without: {type: array, items: {type: string}}
  versions:
    properties:
      scored: {type: integer, minimum: 1}
      developed: {type: integer, minimum: 1}
      first:
        type: object
        additionalProperties:
          properties:
            ratio: {$ref: "#/$defs/positive"}
            coverage: {$ref: "#/$defs/positive"}
  target_ratio: {$ref: "#/$defs/positive"}

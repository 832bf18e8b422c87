properties:
  comparisons:
    type: object
    additionalProperties:
      required: [agency, years, without]
      properties:
        agency: {type: string}
        years: {type: array, items: {type: integer}, minItems: 2, maxItems: 2, ascending: true}
        without: {type: array, items: {type: string}}

properties:
  document_streams: {$ref: "#/$defs/names", minItems: 1}
  fit:
    properties:
      min_years: {type: integer, minimum: 3}
      brood_years: {$ref: "#/$defs/windows"}
      confidence: {$ref: "#/$defs/open_proportion"}
      lower_mode: {$ref: "#/$defs/names"}
      out_of_averages: {$ref: "#/$defs/names"}
  female_share: {$ref: "#/$defs/open_proportion"}
  example:
    properties:
      stream: {type: string}
      survival_stock: {type: string}
  scenarios:
    type: array
    minItems: 1
    items:
      properties:
        survival: {$ref: "#/$defs/open_proportion"}
        harvest_rate: {type: number, minimum: 0, exclusiveMaximum: 1}
  isocline_alphas: {type: array, minItems: 1, items: {$ref: "#/$defs/positive"}}
  cautious_alpha: {$ref: "#/$defs/positive"}
  fry_comparison:
    properties:
      no_migrants: {$ref: "#/$defs/names"}
      left_out_of_alpha: {$ref: "#/$defs/names"}
      left_out_of_capacity: {$ref: "#/$defs/names"}

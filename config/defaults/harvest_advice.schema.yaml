properties:
  target:
    properties:
      share: {$ref: "#/$defs/open_proportion"}
      probability: {$ref: "#/$defs/open_proportion"}
  table:
    properties:
      survivals: &shares {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/open_proportion"}}
      cv: {$ref: "#/$defs/non_negative"}
      shares: *shares
      probabilities: *shares
      example: {$ref: "#/$defs/open_proportion"}
      curve_cvs: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/non_negative"}}

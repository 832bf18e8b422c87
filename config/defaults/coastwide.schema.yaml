shared:
  - &count {$ref: "#/$defs/count"}
  - &broods {type: integer, minimum: 4}
properties:
  batches: *count
  only: {$ref: "#/$defs/names"}
  set_aside: {type: object, additionalProperties: {type: string, minLength: 1}}
  left_out: {type: object, additionalProperties: {type: array, items: {$ref: "#/$defs/year"}}}
  missing_share: {$ref: "#/$defs/proportion"}
  female_share: {$ref: "#/$defs/positive"}
  generations:
    properties: {chinook: *count, chum: *count, coho: *count, pink: *count, sockeye: *count}
  findings:
    properties:
      current_since: {$ref: "#/$defs/year"}
      clearly: {type: number, exclusiveMinimum: 0.5, exclusiveMaximum: 1}
  regions:
    properties: {min_broods: *broods, short_broods: *broods}
  min_stocks: {type: integer, minimum: 2}
  holdout:
    properties:
      from_year: {$ref: "#/$defs/year"}
      kept_broods: {type: array, items: *broods, minItems: 1, uniqueItems: true, ascending: true}
      predicted_broods: *count

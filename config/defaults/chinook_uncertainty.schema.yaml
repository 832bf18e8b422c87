properties:
  reach: {type: number, exclusiveMinimum: 1}
  sampling: {$ref: "#/$defs/sampling"}
  draws: {type: integer, minimum: 2}
  interval_draws: {type: integer, minimum: 2}
  trials_per_draw: {type: integer, minimum: 2}
  capacities: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/positive"}}

# JSON Schema, with three differences: an object with `properties` has exactly those keys unless
# it lists `required`; `sumsTo` checks a total; `ascending` checks the order of a list or of keys.
# Each other file here describes the section of its own name, and may use these definitions.
$defs:
  positive: {type: number, exclusiveMinimum: 0}
  non_negative: {type: number, minimum: 0}
  proportion: {type: number, minimum: 0, maximum: 1}
  open_proportion: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}
  count: {type: integer, minimum: 1}
  year: {type: integer, minimum: 1800, maximum: 2200}
  window: {type: array, items: {$ref: "#/$defs/year"}, minItems: 2, maxItems: 2, ascending: true}
  windows: {type: object, additionalProperties: {$ref: "#/$defs/window"}}
  names: {type: array, items: {type: string}, uniqueItems: true}
  sampling:
    ascending: {keys: [first_steps, max_steps], by: 0}
    properties:
      ensembles: {type: integer, minimum: 2}
      walkers: {type: integer, minimum: 8}
      first_steps: {type: integer, minimum: 8}
      max_steps: {$ref: "#/$defs/count"}
      rhat_max: {type: number, exclusiveMinimum: 1}
      ess_min: {$ref: "#/$defs/positive"}
properties:
  format_version: {enum: [1, 2]}
  seed: {type: integer, minimum: 0}
  quick: {type: boolean}
  strict: {type: boolean}
  renderer: {enum: [auto, quarto, pandoc]}

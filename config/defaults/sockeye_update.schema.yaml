properties:
  recruitment: {enum: [median, mean]}
  drop_flagged: {type: boolean}
  yield_share: {$ref: "#/$defs/open_proportion"}

properties:
  allowed_files: {$ref: "#/$defs/names"}

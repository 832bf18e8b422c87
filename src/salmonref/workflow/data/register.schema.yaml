$defs:
  text: {type: string}
  names: {type: array, items: {type: string}}
  function: {type: string, pattern: '^salmonref(\.\w+)+:\w+$'}
  window: {type: array, items: {type: integer}, minItems: 2, maxItems: 2, ascending: true}
required: [datasets]
properties:
  format_version: {const: 1}
  files:
    type: object
    additionalProperties:
      properties:
        url: {$ref: "#/$defs/text"}
        sha256: {type: string, pattern: "^[0-9a-f]{64}$"}
        credit: {$ref: "#/$defs/text"}
        licence: {$ref: "#/$defs/text"}
  datasets:
    type: object
    propertyNames: {pattern: "^[a-z0-9_]+$"}
    additionalProperties:
      required: [title, columns, key]
      dependentRequired:
        table: [evidence, credit, licence]
        files: [evidence, reader]
        optional_files: [evidence, reader]
      properties:
        title: {$ref: "#/$defs/text"}
        credit: {$ref: "#/$defs/text"}
        licence: {$ref: "#/$defs/text"}
        note: {$ref: "#/$defs/text"}
        evidence: {enum: [observed, substitute, published, inferred, simulated]}
        key: {$ref: "#/$defs/names"}
        keep_order: {type: boolean}
        on_demand: {type: boolean}
        table: {$ref: "#/$defs/text"}
        files: {$ref: "#/$defs/names"}
        optional_files: {$ref: "#/$defs/names"}
        document:
          required: []
          properties:
            units: {anyOf: [{$ref: "#/$defs/names"}, {$ref: "#/$defs/text"}]}
            years:
              anyOf:
                - {$ref: "#/$defs/window"}
                - {type: object, additionalProperties: {$ref: "#/$defs/window"}}
                - {$ref: "#/$defs/text"}
        reader: {$ref: "#/$defs/function"}
        export_reader: {$ref: "#/$defs/function"}
        export_with: {$ref: "#/$defs/names"}
        settings: {$ref: "#/$defs/names"}
        check: {$ref: "#/$defs/function"}
        remarks: {type: array, items: {$ref: "#/$defs/function"}}
        stand_in: {$ref: "#/$defs/function"}
        stand_in_from: {$ref: "#/$defs/names"}
        columns:
          type: object
          propertyNames: {not: {enum: [evidence, source_row]}}
          additionalProperties:
            required: [type, about]
            properties:
              type: {enum: [name, year, integer, count, positive, proportion, number]}
              about: {$ref: "#/$defs/text"}
              blank: {type: boolean}
              optional: {type: boolean}
              min: {type: number}
              max: {type: number}
              values: {$ref: "#/$defs/names"}
              spellings: {$ref: "#/$defs/names"}
              constant_within: {$ref: "#/$defs/text"}

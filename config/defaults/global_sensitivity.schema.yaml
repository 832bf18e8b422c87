properties:
  design:
    properties:
      points: {enum: [8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096]}
      replicates: &several {type: integer, minimum: 2}
      coho_trials: {$ref: "#/$defs/count"}
      chinook_trials: *several
  coho:
    required: []
    minProperties: 2
    properties:
      harvest_rate: &share {type: array, minItems: 2, maxItems: 2, uniqueItems: true, ascending: true, items: {$ref: "#/$defs/proportion"}}
      marine_survival: *share
      productivity: &positive {type: array, minItems: 2, maxItems: 2, uniqueItems: true, ascending: true, items: {$ref: "#/$defs/positive"}}
      capacity: *positive
      marine_sd: &spread {type: array, minItems: 2, maxItems: 2, uniqueItems: true, ascending: true, items: {$ref: "#/$defs/non_negative"}}
      marine_autocorrelation: *share
      marine_regional_weight: *share
      fresh_sd: *spread
      fishery_sd: *spread
      exposure_sd: *spread
  chinook:
    required: []
    minProperties: 2
    properties:
      harvest_rate: *share
      brood_take_rate: *share
      phi: *positive
      psi: *positive
      max_brood: *spread
      sigma_sr: *spread
      sigma_rr: *spread
      sigma_ss: *spread

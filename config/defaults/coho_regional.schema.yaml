properties:
  series:
    properties:
      female_share: {$ref: "#/$defs/open_proportion"}
      min_years: {type: integer, minimum: 3}
      brood_years: {$ref: "#/$defs/windows"}
  priors:
    properties: &priors
      alpha_median: {$ref: "#/$defs/positive"}
      alpha_log_sd: {$ref: "#/$defs/positive"}
      beta_range: &range {type: array, minItems: 2, maxItems: 2, uniqueItems: true, ascending: true, items: {$ref: "#/$defs/positive"}}
      sigma_range: *range
      mu_alpha_mean: {$ref: "#/$defs/positive"}
      mu_alpha_cv: {$ref: "#/$defs/positive"}
      mu_beta_mean: {$ref: "#/$defs/positive"}
      mu_beta_cv: {$ref: "#/$defs/positive"}
      cv_shape: {$ref: "#/$defs/positive"}
      cv_scale: {$ref: "#/$defs/positive"}
      cv_power: {enum: [1, 2]}
  cv_prior_means: *range
  sampling: {$ref: "#/$defs/sampling"}
  new_streams: {type: integer, minimum: 100}
  survivals: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/open_proportion"}}
  history:
    properties:
      coast: {type: string}
      interior: {type: string}
      return_years: {$ref: "#/$defs/window"}
      index_stocks: {$ref: "#/$defs/names"}
      interior_survival_from: {$ref: "#/$defs/year"}
      closure_year: {$ref: "#/$defs/year"}
      largest_rearing_order: {$ref: "#/$defs/count"}
  hindcast:
    properties:
      trials: {$ref: "#/$defs/count"}
      populations: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/count"}}
  sensitivity:
    properties:
      priors: {type: object, propertyNames: {type: string, not: {const: Base}}, additionalProperties: {required: [], properties: *priors}}
      female_shares: {type: array, minItems: 0, uniqueItems: true, items: {$ref: "#/$defs/open_proportion"}}
      washington_years: {$ref: "#/$defs/window"}

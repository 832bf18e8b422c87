properties:
  fit_years:
    properties:
      hatchery: {$ref: "#/$defs/window"}
      recruitment: {$ref: "#/$defs/window"}
      fsc: {$ref: "#/$defs/window"}
  last_observed_year: {$ref: "#/$defs/year"}
  stock:
    properties:
      fsc_break: {$ref: "#/$defs/positive"}
      max_brood: {$ref: "#/$defs/non_negative"}
      budget: {$ref: "#/$defs/positive"}
      age_shares:
        sumsTo: 1
        properties:
          age_3: {$ref: "#/$defs/proportion"}
          age_4: {$ref: "#/$defs/proportion"}
          age_5: {$ref: "#/$defs/proportion"}
  trials: {type: integer, minimum: 10, maximum: 100000}
  replay_trials: {type: integer, minimum: 100, maximum: 200000}
  objectives:
    # A three-year mean needs three years after the deadline.
    ascending: {keys: [recovery_year, last_year], by: 3}
    properties:
      recovery_spawners: {$ref: "#/$defs/positive"}
      persistence_spawners: {$ref: "#/$defs/positive"}
      minimum_spawners: {$ref: "#/$defs/positive"}
      recovery_year: {type: integer, minimum: 5}
      last_year: {type: integer, maximum: 500}
      count_starting_years: {type: boolean}
  targets:
    properties:
      p_rec: {$ref: "#/$defs/proportion"}
      pr_pers: {$ref: "#/$defs/proportion"}
      pr_low: {$ref: "#/$defs/proportion"}
      s_nat: {$ref: "#/$defs/positive"}
      h_fsc: {$ref: "#/$defs/positive"}
      pr_hat: {$ref: "#/$defs/proportion"}
  regimes:
    properties:
      poor: {$ref: "#/$defs/positive"}
      intermediate: {$ref: "#/$defs/positive"}
      good: {$ref: "#/$defs/positive"}
  strategies:
    type: object
    required: [Status quo]
    propertyNames: {type: string, not: {const: Target}}
    additionalProperties:
      properties:
        harvest_rate: {$ref: "#/$defs/proportion"}
        brood_take_rate: {$ref: "#/$defs/proportion"}
  interval_ties: {type: array, items: {enum: [s_nat, h_fsc, h_oce, cost]}}
  grid:
    properties:
      max_harvest_rate: {type: number, minimum: 0.2, maximum: 1}
      max_brood_take_rate: {type: number, minimum: 0.2, maximum: 1}
      step: {type: number, minimum: 0.01, maximum: 0.1}
  sensitivity:
    properties:
      hatchery_multipliers: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/positive"}}
      recruitment_sds: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/positive"}}
  example:
    properties:
      strategy: {type: string}
      regime: {enum: [poor, intermediate, good]}
  brood_take_limit: {$ref: "#/$defs/proportion"}
  history_years:
    properties:
      harvest_rate: {$ref: "#/$defs/window"}
      brood_take_rate: {$ref: "#/$defs/window"}
      recent_survival: {$ref: "#/$defs/window"}

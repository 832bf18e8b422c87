# `snakemake coastwide_renew_priors` writes the regions. A user may add others of the same form.
shared:
  - &positive {$ref: "#/$defs/positive"}
  - &normal {properties: {normal: {properties: {mean: {type: number}, sd: *positive}}}}
  - &spread {properties: {median: *positive, cv: *positive}}
properties:
  regions:
    type: object
    additionalProperties:
      properties:
        stocks: {$ref: "#/$defs/count"}
        log_alpha: *normal
        s_max: {properties: {relative: *spread}}
        sigma: {properties: {lognormal: *spread}}
        phi: *normal
        drift: {properties: {half_normal: *positive}}
  stocks:
    additionalProperties:
      properties:
        region: {type: string}
        log_alpha: &borrowed {properties: {region: {type: string}}}
        s_max: *borrowed
        sigma: *borrowed
        phi: *borrowed
        drift: *borrowed

"""The age-structured state-space model, in which counts, catches and ages have error."""

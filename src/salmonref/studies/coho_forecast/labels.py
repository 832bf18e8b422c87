"""The names of the catchability models, the likelihoods and the main axis."""

MODELS = {
    "constant": "Constant",
    "abrupt_shift": "Abrupt shift",
    "density_dependent": "Density dependent",
}
LIKELIHOODS = {"poisson": "Poisson", "overdispersed": "Overdispersed"}
SURVIVAL = "Marine survival (%)"

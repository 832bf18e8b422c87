"""The names of the catchability models, and of the main axis."""

MODELS = {
    "constant": "Constant",
    "abrupt_shift": "Abrupt shift",
    "density_dependent": "Density dependent",
}
SURVIVAL = "Marine survival (%)"

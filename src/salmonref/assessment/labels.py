"""The words for models, periods and quantities in tables and figures."""

# The `model` of the rows that hold the figures of the advice, whatever they rest on.
ADVISED = "advised"
MODELS = {
    "ricker": "Ricker",
    "ar1": "AR(1) Ricker",
    "random_walk": "Random-walk Ricker",
    "beverton_holt": "Beverton-Holt",
    "beverton_holt_ar1": "AR(1) Beverton-Holt",
    "beverton_holt_random_walk": "Random-walk Beverton-Holt",
    "state_space": "State-space",
    "average": "Model average",
}
PERIODS = {"long_term": "Long-term", "recent": "Recent"}
QUANTITIES = {
    "s_gen": "S_{gen}",
    "s_msy": "S_{MSY}",
    "u_msy": "U_{MSY}",
    "s_eq": "S_{eq}",
    "s_max": "S_{MAX}",
    "log_alpha": "ln α",
    "sigma": "σ",
    "phi": "φ",
    "drift": "Step of the walk",
}
IN_SPAWNERS = ("s_gen", "s_msy", "s_eq", "s_max")
INTERVAL = {"q50": "Median", "q10": "10%", "q90": "90%"}


def model_words(name: str) -> str:
    """A model's label as it stands inside a sentence."""
    label = MODELS[name]
    return label if label.startswith(("Ricker", "AR", "Beverton")) else label[0].lower() + label[1:]

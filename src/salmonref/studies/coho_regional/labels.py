"""The words and symbols that the study's tables and figures share."""

from salmonref.studies.coho_regional.model import HYPER, NAMES

SHORT = {"beverton_holt": "BH", "logistic_hockey_stick": "LHS", "ricker": "Ricker"}
SYMBOLS = dict(zip(HYPER, ("μ_{α}", "CV_{α}", "μ_{β}", "CV_{β}"), strict=True))
UNITS = {"alpha": "α (smolts per spawner)", "beta": "β (smolts per km)"}
KEY = "BH is Beverton-Holt, and LHS the logistic hockey stick."


def in_a_sentence(model: str) -> str:
    """A curve's name as it stands inside a sentence."""
    return NAMES[model].replace("Logistic", "logistic")

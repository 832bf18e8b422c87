"""How exhibits name the indicators."""

from typing import NamedTuple


class Label(NamedTuple):
    symbol: str
    title: str
    format: str


LABELS = {
    "p_rec": Label("P_{rec}", "Probability of recovery", ".3f"),
    "pr_pers": Label("Pr_{pers}", "Share of years persisting", ".3f"),
    "pr_low": Label("Pr_{low}", "Share of years above the minimum", ".3f"),
    "s_nat": Label("S_{nat}", "Natural spawners (fish)", ",.0f"),
    "h_fsc": Label("H_{fsc}", "In-river harvest (fish)", ",.0f"),
    "h_oce": Label("H_{oce}", "Ocean harvest (fish)", ",.0f"),
    "pr_hat": Label("Pr_{hat}", "Hatchery share of spawners", ".3f"),
    "cost": Label("C", "Cost per hatchery recruit ($)", ",.0f"),
}
COLUMNS = {
    "brood_take": "Brood take",
    "releases": "Hatchery releases",
    "hatchery_recruits": "Hatchery recruits",
    "natural_spawners": "Natural spawners",
    "natural_juveniles": "Natural smolts",
    "natural_recruits": "Natural recruits",
    "terminal_return": "Return to the river",
    "fsc_harvest": "In-river harvest",
    "marine_survival": "Marine survival",
    "fishing_mortality": "Fishing mortality",
}

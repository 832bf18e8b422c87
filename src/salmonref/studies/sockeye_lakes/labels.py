"""The names of the methods, as exhibits show them."""

METHODS = {
    "pr": "PR",
    "recruits": "Recruits",
    "juveniles": "Juveniles",
    "pr_no_babine": "PR, no Babine",
}
PERCENTILE_HEADINGS = {"q10": "10%", "q25": "25%", "q50": "Median", "q75": "75%", "q90": "90%"}

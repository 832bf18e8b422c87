"""The names that the simulation writes and its exhibits look for."""

# The rules that every stock tries, where it has the benchmark or the goal.
STANDARD_RULES = {
    "unfished": "No fishing",
    "u_msy": "Long-term U_MSY",
    "recent_u_msy": "Recent U_MSY",
    "s_msy": "Goal of S_MSY",
    "in_force": "Goal in force",
}
TOGETHER = "All stocks together"

"""How far the example's decision table moves with the seed, refit included."""

import pandas as pd

import salmonref
from salmonref.commands.assess import EXAMPLE

SEEDS = range(1, 9)

if __name__ == "__main__":
    results = [salmonref.assess(EXAMPLE, seed=seed) for seed in SEEDS]
    cells = pd.concat(result.harvest for result in results).groupby(["period", "rule"])
    spread = {"catch": cells["catch"].mean(), "red_pct": cells["red_pct"].mean()}
    spread["catch_sd_pct"] = 100 * cells["catch"].std() / cells["catch"].mean()
    spread["red_sd"] = cells["red_pct"].std()
    print(pd.DataFrame(spread).round(1).to_string())

"""The harvest simulation as the document writes it, in plain float64 NumPy."""

import numpy as np


def simulate(settings, policy, alpha, beta, rng, normals=None):
    """Each measure by trial. It draws its own random numbers unless it is given `normals`."""
    unit, (populations, trials) = settings["unit"], alpha.shape
    km, tail = unit["length_km"] / populations, 1 + np.exp(-1)
    delta = beta / alpha / (tail * (1 + np.log(tail)))

    def draw(name, year, width):
        if normals is None:
            return rng.standard_normal((width, trials))
        return getattr(normals, name)[year].astype(float)

    def error(name, year, width):
        sd = unit[f"{name}_sd"]
        return np.exp(sd * draw(name, year, width) - sd**2 / 2)

    spawners = [np.full(alpha.shape, float(unit["starting_density"]))] * 3
    common, catches, runs = {}, [], []
    for year in range(unit["years"]):
        x = spawners[-3] / delta
        fish = alpha * delta * tail * (x - np.logaddexp(0, x - 1) + np.log(tail))
        for name in ("fresh", "marine"):
            sd, lag, weight = (
                settings[name][k] for k in ("sd", "autocorrelation", "regional_weight")
            )
            z = sd * draw(name, year, 1 + populations)
            common[name] = lag * common[name] + np.sqrt(1 - lag**2) * z[0] if year else z[0]
            fish = fish * np.exp(weight * common[name] + np.sqrt(1 - weight**2) * z[1:] - sd**2 / 2)
        fish = fish * unit["marine_survival"]
        forecast = km * fish.sum(axis=0) * error("forecast", year, 1)
        along = np.clip((forecast - policy.esc_min) / max(policy.esc_max - policy.esc_min, 1), 0, 1)
        target = policy.h_min + along * (policy.h_max - policy.h_min)
        rate = target * error("fishery", year, 1) * error("exposure", year, populations)
        rate = np.minimum(rate, unit["most_harvested"])
        spawners.append(fish * (1 - rate))
        catches.append(km * (fish * rate).sum(axis=0))
        runs.append(km * fish.sum(axis=0))
    counted = unit["warm_up_years"] - unit["years"]
    density, catch, run = (np.array(series[counted:]) for series in (spawners, catches, runs))
    return {
        "escapement": km * density.sum(axis=1).mean(axis=0),
        "failure_pct": 100 * (density < unit["conservation_limit"]).mean(axis=(0, 1)),
        "extirpated_pct": 100
        * (km * density[-3:] < unit["extirpation_limit"]).all(axis=0).mean(axis=0),
        "catch": catch.mean(axis=0),
        "catch_cv_pct": 100 * catch.std(axis=0, ddof=1) / catch.mean(axis=0),
        "harvest_pct": 100 * catch.sum(axis=0) / run.sum(axis=0),
    }

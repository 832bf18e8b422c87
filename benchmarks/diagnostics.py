"""CPU time of our R-hat and ESS beside ArviZ's, and of importing each.

From the project's root: python benchmarks/diagnostics.py
"""

import importlib
import time
import timeit
from typing import Any

import numpy as np

# (ensemble, step, walker, parameter), as each kind of fit is first judged.
SHAPES = {
    "a weekly coho forecast": (2, 7, 80, 2),
    "one model of a stock": (2, 18, 256, 3),
    "the state-space model": (16, 300, 1, 80),
}


def imported(name: str) -> Any:
    start, module = time.process_time(), importlib.import_module(name)
    print(f"import {name}: {time.process_time() - start:.2f} s")
    return module


def main() -> None:
    importlib.import_module("scipy.special")  # Every fit needs it anyway.
    ours, arviz = imported("salmonref.core.convergence"), imported("arviz_stats.base").array_stats

    def by_arviz(chains: Any) -> None:
        by_walker = chains.transpose(3, 0, 2, 1).reshape(chains.shape[3], len(chains), -1)
        arviz.rhat(by_walker), arviz.ess(by_walker)
        arviz.ess(by_walker, method="tail", prob=(0.05, 0.95))
        if chains.shape[2] > 1:
            arviz.rhat(chains.transpose(3, 0, 1, 2).reshape(by_walker.shape))

    for name, shape in SHAPES.items():
        chains = np.random.default_rng(1).standard_normal(shape)
        seconds = [
            min(timeit.repeat(lambda f=f, c=chains: f(c), timer=time.process_time, number=1))
            for f in (ours.diagnose, by_arviz)
        ]
        print(f"{name}: {1000 * seconds[0]:.1f} ms, and {1000 * seconds[1]:.1f} ms by ArviZ")


if __name__ == "__main__":
    main()

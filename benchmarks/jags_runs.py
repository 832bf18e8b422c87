"""Running JAGS for the benchmarks that compare with it."""

import resource
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np


def as_r(values: dict[str, Any]) -> str:
    lines = []
    for name, value in values.items():
        text = f"c({', '.join(map(str, np.ravel(value, 'F')))})".replace("nan", "NA")
        text = f"structure({text}, .Dim = c{np.shape(value)})" if np.ndim(value) == 2 else text
        lines.append(f"{name} <- {text}\n")
    return "".join(lines)


def run_jags(
    model: str,
    data: dict[str, Any],
    starts: dict[str, Any],
    names: Sequence[str],
    size: tuple[int, int, int],
    seed: int,
    modules: Sequence[str] = (),
) -> tuple[np.ndarray, float]:
    """Draws as (chain, parameter, draw), and JAGS's CPU seconds.

    `size` is the number of chains, and each one's discarded and kept draws.
    """
    chains, warm_up, kept = size
    script = [*(f"load {module}" for module in modules), 'model in "model"', 'data in "data.R"']
    script += [f"compile, nchains({chains})"]
    script += [f'parameters in "{chain}.R", chain({chain + 1})' for chain in range(chains)]
    script += ["initialize", f"update {warm_up}", *(f"monitor {name}" for name in names)]
    script += [f"update {kept}", "coda *", "exit"]
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "model").write_text(model)
        (folder / "data.R").write_text(as_r(data))
        for chain in range(chains):
            own = f'".RNG.name" <- "base::Mersenne-Twister"\n".RNG.seed" <- {seed + chain}\n'
            (folder / f"{chain}.R").write_text(as_r(starts) + own)
        (folder / "run.cmd").write_text("\n".join(script) + "\n")
        before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
        subprocess.run(["jags", "run.cmd"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
        seconds = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before
        draws = [np.loadtxt(folder / f"CODAchain{chain + 1}.txt")[:, 1] for chain in range(chains)]
    return np.reshape(draws, (chains, len(names), kept)), seconds

"""Random streams that depend on the seed and a name, and on nothing else."""

import hashlib

import numpy as np


def stream(seed: int, name: str) -> np.random.Generator:
    return np.random.default_rng([seed, int.from_bytes(hashlib.sha256(name.encode()).digest())])

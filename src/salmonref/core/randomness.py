"""Random streams that depend on the seed and a name, and on nothing else."""

import hashlib

import numpy as np


def stream(seed: int, name: str) -> np.random.Generator:
    return np.random.default_rng([seed, int.from_bytes(hashlib.sha256(name.encode()).digest())])


def draw_seed(rng: np.random.Generator) -> int:
    """A seed for a family of named streams, none of which depends on the others."""
    return int(rng.integers(2**62))

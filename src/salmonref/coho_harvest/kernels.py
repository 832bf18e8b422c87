"""One year of all populations and trials, compiled.

The curve's exp and log took most of a policy's time, and do not vectorise. A polynomial in
z / (z + BEND) does, and is within 0.001% of curves.logistic_hockey_stick everywhere.
"""

import numba
import numpy as np

from salmonref.aliases import Floats
from salmonref.coho_harvest.world import Singles
from salmonref.curves import logistic_hockey_stick

# z is α × spawners / β. Past FULL a stream is at capacity; EMPTY keeps clear of slow subnormals.
BEND, FULL, EMPTY = np.float32(2), np.float32(9), np.float32(1e-20)
CENTRE = np.float32(FULL / (FULL + BEND) / 2)
DEGREE = 15


def _polynomial() -> tuple[np.float32, ...]:
    def wanted(offset: Floats) -> Floats:
        t = offset + CENTRE
        return logistic_hockey_stick(BEND * t / (1 - t), 1, 1) / t

    fitted = np.polynomial.Chebyshev.interpolate(wanted, DEGREE, [-float(CENTRE), float(CENTRE)])
    return tuple(fitted.convert(kind=np.polynomial.Polynomial).coef[::-1].astype(np.float32))


COEFFICIENTS = _polynomial()


@numba.njit(error_model="numpy", fastmath={"contract"})
def recruit(fish: Singles, crowding: Singles, reach: Singles) -> Singles:
    """Turn spawners into their return in place, and total it by trial (eqs. 1–2, 4 and 10)."""
    total = np.zeros(fish.shape[1], np.float32)
    for i in range(fish.shape[0]):
        for j in range(fish.shape[1]):
            z = min(max(fish[i, j] * crowding[i, j], EMPTY), FULL)
            t = z / (z + BEND)
            # Horner's rule in two halves, which the processor can run side by side.
            offset, odd, even = t - CENTRE, COEFFICIENTS[0], COEFFICIENTS[1]
            for k in range(2, DEGREE, 2):
                odd = odd * (offset * offset) + COEFFICIENTS[k]
                even = even * (offset * offset) + COEFFICIENTS[k + 1]
            fish[i, j] = (odd * offset + even) * t * reach[i, j]
            total[j] += fish[i, j]
    return total


@numba.njit
def harvest(fish: Singles, rate: Singles, exposure: Singles, cap: np.float32) -> Singles:
    """Take the catch in place, and total it by trial (eqs. 3, 14 and 15)."""
    total = np.zeros(fish.shape[1], np.float32)
    for i in range(fish.shape[0]):
        for j in range(fish.shape[1]):
            caught = fish[i, j] * min(rate[j] * exposure[i, j], cap)
            fish[i, j] -= caught
            total[j] += caught
    return total

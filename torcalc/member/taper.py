"""Section constants along a taper, interpolated between a few solved sections."""

from collections.abc import Callable

import numpy as np

from ..errors import ComputationError
from .model import Constants

# Of the coarser of two nested interpolants. The finer, which is kept, has about its square.
_COARSE_ERROR = 2e-4
_MOST_SECTIONS = 65
# The power of length in each constant: that root of it is linear on a cone.
_POWERS = np.array([2, 4, 4, 1, 4, 6, 1, 1, 1])


def chebyshev_fractions(count: int) -> np.ndarray:
    """Points of [0, 1] that include its ends; those of 2·count − 1 contain them, bit for bit."""
    return (1 + np.sin(np.pi * (np.arange(count) / (count - 1) - 0.5))) / 2


def interpolation_weights(count: int, fractions: np.ndarray) -> np.ndarray:
    """(count, len(fractions)) weights of the values at the Chebyshev points, barycentrically."""
    signs = (-1.0) ** np.arange(count)
    signs[[0, -1]] /= 2
    distance = fractions - chebyshev_fractions(count)[:, None]
    weights = signs[:, None] / np.where(abs(distance) < 1e-30, 1e-30, distance)
    return weights / weights.sum(axis=0)


class Taper:
    """Maps fractions of the segment's length to rows of Constants."""

    def __init__(self, rows: np.ndarray) -> None:
        self.count = rows.shape[1]
        # A constant that dips, as Cw does where an ellipse passes through a circle, has no
        # smooth root.
        lowest = rows.real.min(axis=1)
        smooth = (lowest > 0) & (lowest >= rows.real[:, [0, -1]].min(axis=1) / 2)
        self._powers = np.where(smooth, _POWERS, 1)[:, None]
        self._roots = rows ** (1 / self._powers)

    def __call__(self, fractions: np.ndarray) -> np.ndarray:
        rows = (self._roots @ interpolation_weights(self.count, fractions)) ** self._powers
        rows[4:6] = np.maximum(rows[4:6].real, 0)  # J and Cw, where they touch zero
        return rows


def fit_taper(section_at: Callable[[float], Constants]) -> Taper:
    """`section_at` is asked again for fractions it has had, so it should remember them."""
    count = 3
    while (count := 2 * count - 1) <= _MOST_SECTIONS:
        fractions = chebyshev_fractions(count)
        rows = np.array([section_at(fraction) for fraction in fractions.tolist()], complex).T
        error = abs(Taper(rows[:, ::2])(fractions) - rows)
        if (error <= _COARSE_ERROR * _scales(Constants.from_rows(rows))).all():
            return Taper(rows)
    raise ComputationError(
        "the section constants do not vary smoothly along a taper; split it into shorter segments"
    )


def _scales(section: Constants) -> np.ndarray:
    """The size against which an error in each constant matters."""
    radius = np.sqrt(section.r0_squared)
    inertia = np.sqrt(section.Ix * section.Iy)
    torsion = section.J + 1e-6 * section.Cw / radius**2
    warping = section.Cw + section.J * radius**2
    return np.array(
        [section.A, section.Ix, section.Iy, inertia, torsion, warping, radius, radius, radius]
    )

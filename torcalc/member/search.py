"""Maxima along the bar, found by closing in on the best stations."""

from collections.abc import Callable

import numpy as np

_SPLIT = np.arange(1, 16) / 16
_CANDIDATES = 4
# A local maximum this far below the best station cannot overtake it between stations.
_MARGIN = 0.9
# Next to its vertex, a parabola's slope is a third of that one interval further on.
_STILL_STEEP = 0.6


def find_maxima(
    evaluate: Callable[[np.ndarray], np.ndarray], z: np.ndarray, values: np.ndarray, rounds: int
) -> tuple[np.ndarray, np.ndarray]:
    """The z and the value of each row's maximum; a row with an unknown (NaN) value gives NaN.

    `values` is evaluate(z), of shape (rows, len(z)). Each round cuts the error by about 256.
    """
    for _ in range(rounds):
        intervals = sorted({start for row in values for start in _promising(z, row)})
        if not intervals:
            break
        start, width = z[intervals], np.diff(z)[intervals]
        added = (start[:, None] + width[:, None] * _SPLIT).ravel()
        z = np.append(z, added)
        order = np.argsort(z)
        z, values = z[order], np.hstack([values, evaluate(added)])[:, order]
    # Of peaks that differ by round-off alone, the first.
    best = (values >= values.max(axis=1, keepdims=True) * (1 - 1e-12)).argmax(axis=1)
    return z[best], values.max(axis=1)


def _promising(z: np.ndarray, row: np.ndarray) -> list[int]:
    """The intervals beside the highest local maxima that may hold a higher value."""
    if not row.max() > row.min():
        return []
    jump = np.diff(z) <= 1e-14 * z[-1]
    slope = np.where(jump, 0.0, np.diff(row)) / np.diff(z)
    crest = np.append(True, slope >= 0) & np.append(slope <= 0, True)
    peaks = np.flatnonzero(crest & (row >= _MARGIN * row.max()))
    smooth = [*(~jump).tolist(), False]  # index −1 and the last both fall off the bar
    found = []
    for peak in peaks[np.argsort(-row[peaks], kind="stable")[:_CANDIDATES]].tolist():
        sides = [side for side in (peak - 1, peak) if smooth[side]]
        if len(sides) == 1:
            # At an end or a jump, a curve that does not level off peaks right there.
            near, far = sides[0], sides[0] + (1 if sides[0] == peak else -1)
            if smooth[far] and abs(slope[near]) >= _STILL_STEEP * abs(slope[far]):
                continue
        found += sides
    return found

"""Maxima along the bar, found by closing in on the best stations."""

from collections.abc import Callable

import numpy as np

_SPLIT = np.arange(1, 6) / 6
_CANDIDATES = 4
# A local maximum this far below the best station cannot overtake it between stations.
_MARGIN = 0.9


def find_maxima(
    evaluate: Callable[[np.ndarray], np.ndarray], z: np.ndarray, values: np.ndarray, rounds: int
) -> tuple[np.ndarray, np.ndarray]:
    """The z and the value of each row's maximum; a row with an unknown (NaN) value gives NaN.

    `values` is evaluate(z), of shape (rows, len(z)). Each round cuts the error by about 36.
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
    """The intervals on each side of the highest local maxima, other than jumps."""
    if not row.max() > row.min():
        return []
    jump = np.diff(z) <= 1e-14 * z[-1]
    step = np.where(jump, 0.0, np.diff(row))
    crest = np.append(True, step >= 0) & np.append(step <= 0, True)
    peaks = np.flatnonzero(crest & (row >= _MARGIN * row.max()))
    highest = peaks[np.argsort(-row[peaks], kind="stable")[:_CANDIDATES]].tolist()
    return [i for peak in highest for i in (peak - 1, peak) if 0 <= i < len(jump) and not jump[i]]

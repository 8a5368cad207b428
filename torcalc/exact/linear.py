"""Dense linear systems. A large one is factorised in single precision, which takes half the
time and memory, and its solution is then refined to double precision."""

import numpy as np

from ..geometry.edges import Array
from .threads import SMALL, for_each

BLOCK = 192


def solve(matrix: Array, right: Array) -> Array:
    """May overwrite the matrix."""
    if len(matrix) < SMALL:
        return np.linalg.solve(matrix, right)
    factors = _factorised(matrix.astype(np.float32))
    solution, residual, previous = np.zeros_like(right), right, np.inf
    while True:
        scale = abs(residual).max(axis=0) + 1e-300
        correction = _substituted(factors, (residual / scale).astype(np.float32)) * scale
        solution += correction
        change = (abs(correction).max(axis=0) / (abs(solution).max(axis=0) + 1e-300)).max()
        if change < 1e-12 or not change < previous / 4:
            break
        residual, previous = right - matrix @ solution, change
    if change < 1e-10:
        return solution
    del factors  # too ill-conditioned for single precision, as with a hairline slit
    return np.linalg.solve(matrix, right)


def _steps(count: int) -> list[slice]:
    return [slice(first, min(first + BLOCK, count)) for first in range(0, count, BLOCK)]


def _factorised(matrix: Array) -> Array:
    """Crout's block LU in place, with the diagonal blocks inverted; numpy keeps no factors.

    Pivoting within blocks is enough, as part of a boundary is no worse conditioned than all.
    """
    for step in _steps(len(matrix)):
        done, rest = slice(step.start), slice(step.stop, None)
        inverse = np.linalg.inv(matrix[step, step] - matrix[step, done] @ matrix[done, step])
        matrix[step, step] = inverse
        _update(matrix, done, step, rest)
    return matrix


def _update(matrix: Array, done: slice, step: slice, rest: slice) -> None:
    def half(below: bool) -> None:
        if below:
            matrix[rest, step] -= matrix[rest, done] @ matrix[done, step]
        else:
            row = matrix[step, rest] - matrix[step, done] @ matrix[done, rest]
            matrix[step, rest] = matrix[step, step] @ row

    for_each(half, (True, False), len(matrix))


def _substituted(factors: Array, right: Array) -> Array:
    steps = _steps(len(factors))
    for step in steps:
        known = factors[step, : step.start] @ right[: step.start]
        right[step] = factors[step, step] @ (right[step] - known)
    for step in reversed(steps):
        right[step] -= factors[step, step.stop :] @ right[step.stop :]
    return right

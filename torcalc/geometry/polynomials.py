"""Gauss rules, and smooth functions known by their samples on [-1, 1]."""

from functools import cache

import numpy as np

from .edges import Array

SAMPLES = 13
# Chebyshev-Lobatto points: both ends are included, and interpolation through them is stable.
LOBATTO = np.sin(np.pi * np.linspace(-0.5, 0.5, SAMPLES))


@cache
def gauss(order: int) -> tuple[Array, Array]:
    """Gauss-Legendre nodes and weights, by Golub and Welsch (numpy.polynomial is slow to load)."""
    k = np.arange(1.0, order)
    nodes = np.linalg.eigvalsh(np.diag(k / np.sqrt(4 * k**2 - 1), -1))
    below, top = legendre(nodes, order + 1).T[-2:]
    nodes -= top * (1 - nodes**2) / (order * (below - nodes * top))
    nodes = (nodes - nodes[::-1]) / 2
    return nodes, 1 / (legendre(nodes, order) ** 2 @ (np.arange(order) + 0.5))


def legendre(t: Array, count: int) -> Array:
    """The first `count` Legendre polynomials at t, along a new last axis."""
    values = np.empty((max(count, 2), *np.shape(t)))
    values[0], values[1] = 1, t
    for k in range(1, count - 1):
        product = t * values[k]
        values[k + 1] = product + k / (k + 1) * (product - values[k - 1])
    return values[:count].transpose(*range(1, values.ndim), 0)


def legendre_integrals(t: Array, count: int) -> Array:
    """The integrals from -1 to t of the first `count` Legendre polynomials."""
    values = legendre(t, count + 1)
    lower = np.concatenate([-values[..., :1], values[..., : count - 1]], axis=-1)
    return (values[..., 1:] - lower) / (2 * np.arange(count) + 1)


def legendre_derivative(count: int) -> Array:
    """The matrix that takes Legendre coefficients to those of the derivative."""
    row, column = np.indices((count, count))
    return np.where((column > row) & ((column - row) % 2 == 1), 2.0 * row + 1, 0.0)


def _chebyshev(t: Array) -> Array:
    return np.cos(np.arccos(np.clip(t, -1, 1))[..., None] * np.arange(SAMPLES))


@cache
def _chebyshev_modes() -> Array:
    return np.linalg.inv(_chebyshev(LOBATTO))


def interpolation(t: Array) -> Array:
    """Weights, along a new last axis, that give a function at t from its LOBATTO samples."""
    return _chebyshev(t) @ _chebyshev_modes()


def interpolation_error(samples: Array) -> Array:
    """Estimated from the last two Chebyshev modes. Samples run along the last axis but one."""
    return abs(_chebyshev_modes()[-2:] @ samples).sum(axis=-2)


@cache
def integration() -> Array:
    """The matrix that takes LOBATTO samples to those of the integral from -1."""
    return legendre_integrals(LOBATTO, SAMPLES) @ np.linalg.inv(legendre(LOBATTO, SAMPLES))

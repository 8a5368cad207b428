"""The boundary equation written out as matrices."""

from collections.abc import Iterable

import numpy as np

from ..geometry.edges import Array
from .cauchy import Cauchy
from .linear import System
from .symmetry import Signs


def folded(double_layer: Array, signs: Signs, ds: Array) -> Array:
    """Rows of the equation but for 2π·h, from weights whose columns run through the orbits."""
    images = double_layer.reshape(len(double_layer), len(signs), len(ds))
    rows = (ds if min(signs) > 0 else 0.0) - images[:, 0]  # ds fixes the free constant
    for image in range(1, len(signs)):
        (np.subtract if signs[image] > 0 else np.add)(rows, images[:, image], out=rows)
    return rows


def dense_systems(cauchy: Cauchy, kinds: Iterable[Signs]) -> dict[Signs, System]:
    """At the first orbit: one for each way that a function can respond to the symmetries."""
    nodes, own = cauchy.nodes, cauchy.nodes.orbits[0]
    matrices = {signs: np.empty((len(own), len(own))) for signs in kinds}

    def fold(span: slice, weights: Array) -> None:
        for signs, matrix in matrices.items():
            matrix[span] = folded(weights.imag, signs, nodes.ds[own])

    cauchy.rows(None, fold)
    for matrix in matrices.values():
        matrix.ravel()[:: len(own) + 1] += 2 * np.pi
    return {signs: System(matrix, nodes.z[own]) for signs, matrix in matrices.items()}

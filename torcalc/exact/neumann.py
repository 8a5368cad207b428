"""Laplace's equation with a given normal derivative, by the direct boundary integral equation."""

from collections.abc import Sequence

import numpy as np

from ..geometry.edges import Array
from .cauchy import Cauchy, single_layer
from .symmetry import Parity


def solve_neumann(cauchy: Cauchy, flux: Array, periods: Array, parities: Sequence[Parity]) -> Array:
    """The boundary values, up to a constant, of harmonic functions of the given parities.

    `flux` is the running integral of each one's normal derivative, `periods` its loop totals.
    """
    nodes = cauchy.nodes
    own, (maps, count) = nodes.orbits[0], nodes.orbits.shape
    wanted = [nodes.symmetry.character(parity) for parity in parities]
    characters = sorted(set(wanted))
    folding = -np.array(characters, float)
    matrices = np.empty((len(characters), count, count))
    density = flux[cauchy.sources].astype(complex)
    integrated = np.empty((count, flux.shape[1]), complex)
    for span, weights in cauchy.rows(nodes.z[own], own):
        integrated[span] = weights @ density
        parts = weights.imag.reshape(len(weights), maps, count)
        for matrix, signs in zip(matrices, folding, strict=True):
            np.multiply(parts[:, 0], signs[0], out=matrix[span])
            for image in range(1, maps):
                matrix[span] += signs[image] * parts[:, image]
    right = -single_layer(nodes, nodes.z[own], integrated, periods)
    values = np.empty_like(flux)
    for matrix, character in zip(matrices, characters, strict=True):
        matrix.flat[:: count + 1] += 2 * np.pi
        if min(character) > 0:
            matrix += nodes.ds[own] / nodes.ds[own].sum()  # fixes the free constant
        columns = [k for k, other in enumerate(wanted) if other == character]
        solved = np.linalg.solve(matrix, right[:, columns])
        for images, sign in zip(nodes.orbits, character, strict=True):
            values[images[:, None], columns] = sign * solved
    return values

"""Elements whose unknown is the curvature, as a Legendre series, integrated twice along the bar.

Unlike nodal beam elements, these stay well conditioned when one element is a million times
shorter than its neighbour, as a short warping length requires.
"""

from functools import cache
from itertools import pairwise

import numpy as np

from ..errors import ComputationError
from ..geometry.polynomials import gauss, legendre
from .model import Bar, just_before

_FEWEST_TERMS, _MOST_TERMS, _STEP = 5, 13, 4
_MOST_UNKNOWNS = 2000
# Nodes on each side of a disturbance, in warping lengths; past the last it has died out.
_LAYER = np.array([3.0, 9.0, 20.0])
# A warping length below this part of the bar is lost in round-off, and counts as none.
_SHORTEST_LAYER = 1e-7


@cache
def _integrals() -> np.ndarray:
    """Legendre coefficients of ∬Pk, ∫Pk and Pk from −1, as (3, _MOST_TERMS + 2, k)."""
    count = _MOST_TERMS + 2
    # (2k + 1)·∫Pk = P(k+1) − P(k−1), with −P0 standing for P(−1).
    once = (np.eye(count, k=-1) - np.eye(count, k=1)) / (2 * np.arange(count) + 1)
    once[0, 0] = 1
    return np.array([once @ once, once, np.eye(count)])[:, :, :_MOST_TERMS]


class Mesh:
    """Unknowns, in order: each element's terms, a slope jump at each of `kinks`, a constant.

    The first kink is at z = 0, where it is the starting slope.
    """

    def __init__(self, nodes: np.ndarray, terms: np.ndarray, kinks: np.ndarray) -> None:
        self.nodes, self.terms, self.kinks = nodes, terms, kinks
        self.sizes = np.diff(nodes)
        self.first = np.cumsum(terms) - terms
        self.unknowns = int(terms.sum()) + len(kinks) + 1
        if self.unknowns > _MOST_UNKNOWNS:
            raise ComputationError(
                f"the member needs more than {_MOST_UNKNOWNS} unknowns for one motion; "
                "use fewer segments and supports, or distributed loads in place of point loads"
            )

    def element_at(self, z: np.ndarray) -> np.ndarray:
        return np.searchsorted(self.nodes[1:-1], z, side="right")

    def basis(self, z: np.ndarray) -> np.ndarray:
        """Value, slope and curvature of every unknown at z, as (3, len(z), unknowns)."""
        table = np.zeros((3, len(z), self.unknowns))
        element = self.element_at(z)
        half = self.sizes[element] / 2
        powers = legendre((z - self.nodes[element]) / half - 1, _MOST_TERMS + 2)
        local = powers @ _integrals() * (half ** np.array([[2], [1], [0]]))[:, :, None]
        row, term = np.nonzero(np.arange(_MOST_TERMS) < self.terms[element, None])
        table[:, row, self.first[element[row]] + term] = local[:, row, term]

        # Beyond its element only P0 leaves a slope, and only P1 an offset.
        row, passed = np.nonzero(np.arange(len(self.terms)) < element[:, None])
        size, column = self.sizes[passed], self.first[passed]
        table[0, row, column] = size * (z[row] - self.nodes[passed] - size / 2)
        table[1, row, column] = size
        table[0, row, column + 1] = -(size**2) / 6

        beyond = z[:, None] - self.kinks
        kinks = slice(-1 - len(self.kinks), -1)
        table[0, :, kinks] = np.maximum(beyond, 0)
        table[1, :, kinks] = beyond >= 0
        table[0, :, -1] = 1
        return table

    def tails(self) -> np.ndarray:
        """The unknowns of each element's last two terms, (2, elements): they gauge its error."""
        return self.first + self.terms - np.array([[1], [2]])

    def refined(self, rough: np.ndarray, halve: np.ndarray | bool = False) -> "Mesh":
        """Give rough elements more terms, and halve them once they have the most.

        The new mesh holds every shape of the old, so a result that stays put has converged.
        """
        halve = halve | rough & (self.terms == _MOST_TERMS)
        terms = np.where(rough, np.minimum(self.terms + _STEP, _MOST_TERMS), self.terms)
        middles = (self.nodes[:-1] + self.sizes / 2)[halve]
        return Mesh(merged(self.nodes, middles), np.repeat(terms, 1 + halve), self.kinks)


def merged(*places: np.ndarray) -> np.ndarray:
    """Sorted and without repeats (numpy's unique would import its masked arrays)."""
    z = np.sort(np.concatenate(places))
    return z[np.append(True, z[1:] > z[:-1])]


def bending_mesh(bar: Bar) -> Mesh:
    nodes = bar.breaks()
    return Mesh(nodes, _starting_terms(np.diff(nodes) / bar.length), np.zeros(1))


def twist_mesh(bar: Bar) -> Mesh:
    """Graded toward every break, and free to kink wherever no warping stiffness forbids it."""
    breaks = bar.breaks()
    after, before = warping_length(bar, breaks[:-1]), warping_length(bar, just_before(breaks[1:]))
    layers = []
    for (start, end), first, last in zip(pairwise(breaks), after, before, strict=True):
        reach = 0.4 * (end - start)
        layers += [start + first * _LAYER[first * _LAYER < reach]]
        layers += [end - last * _LAYER[last * _LAYER < reach]]
    nodes = merged(breaks, *layers)
    sizes = np.diff(nodes)
    decay = warping_length(bar, nodes[:-1] + sizes / 2)
    terms = _starting_terms(sizes / np.where(decay > 0, decay, bar.length))
    kinks = breaks[1:-1][(after[1:] == 0) | (before[:-1] == 0)]
    return Mesh(nodes, terms, np.append(0.0, kinks))


def warping_length(bar: Bar, z: np.ndarray) -> np.ndarray:
    """√(E·Cw/GJ), but no more than the bar's length."""
    section = bar.constants(z)
    warping = bar.E * section.Cw
    length = np.sqrt(warping / np.maximum(bar.G * section.J, warping / bar.length**2))
    return np.where(length < _SHORTEST_LAYER * bar.length, 0.0, length)


def _starting_terms(relative_sizes: np.ndarray) -> np.ndarray:
    return _FEWEST_TERMS + _STEP * np.searchsorted([0.15, 0.7], relative_sizes)


def quadrature(bar: Bar, *meshes: Mesh) -> tuple[np.ndarray, np.ndarray]:
    """Points and weights that integrate every energy exactly where the section is constant."""
    nodes = merged(*(mesh.nodes for mesh in meshes))
    terms = np.max([mesh.terms[mesh.element_at(nodes[:-1])] for mesh in meshes], axis=0)
    rules = [gauss(count) for count in (terms + (6 if bar.tapered else 2)).tolist()]
    pieces = list(zip(nodes[:-1], np.diff(nodes) / 2, rules, strict=True))
    return (
        np.concatenate([start + half * (points + 1) for start, half, (points, _) in pieces]),
        np.concatenate([half * weights for _, half, (_, weights) in pieces]),
    )

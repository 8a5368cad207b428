"""Gauss nodes on the panels, and the calculus of functions known there."""

from functools import cache, cached_property

import numpy as np

from ..geometry.edges import Array
from ..geometry.polynomials import gauss, legendre, legendre_derivative, legendre_integrals
from .panels import Panels
from .symmetry import symmetrised


@cache
def to_coefficients(order: int) -> Array:
    """The matrix that takes values at Gauss nodes to Legendre coefficients."""
    t, weights = gauss(order)
    return (np.arange(order)[:, None] + 0.5) * legendre(t, order).T * weights


@cache
def _operators(order: int) -> dict[str, Array]:
    t, forward = gauss(order)[0], to_coefficients(order)
    return {
        "derivative": legendre(t, order) @ legendre_derivative(order) @ forward,
        "integral": legendre_integrals(t, order) @ forward,
    }


class Nodes:
    """The nodes of all panels in one flat array. Functions on them are (nodes, columns)."""

    def __init__(self, panels: Panels, order: Array) -> None:
        self.panels, self.order = panels, order
        self.curves, self.symmetry = symmetrised(panels.curves(), order)
        self.first = np.cumsum(order) - order
        self.panel = np.repeat(np.arange(len(order)), order)
        # For each order: its panels, and their nodes one panel to a row.
        self.groups = {}
        t, weights = np.empty(len(self.panel)), np.empty(len(self.panel))
        for count in sorted(set(order.tolist())):
            which = np.flatnonzero(order == count)
            self.groups[count] = which, (index := self.first[which, None] + np.arange(count))
            t[index], weights[index] = gauss(count)
        self.z = self.curves.point(t, self.panel)
        self.tangent = self.curves.tangent(t, self.panel)
        self.normal = -1j * self.tangent
        self.speed = self.curves.length[self.panel] / 2
        self.ds = self.speed * weights
        self.loop = panels.outline.loop[panels.edge]
        self.loop_start = np.flatnonzero(np.diff(self.loop, prepend=-1))

    def __len__(self) -> int:
        return len(self.z)

    @cached_property
    def orbits(self) -> Array:
        """(maps, n): nodes that stand for the rest, then their image under each symmetry."""
        rank = np.arange(len(self)) - self.first[self.panel]
        backward = self.order[self.panel] - 1 - rank
        images = self.first[self.symmetry.images[:, self.panel]]
        images += np.where(self.symmetry.mirrors[:, None], backward, rank)
        return images[:, images.argmin(axis=0) == 0]

    def coefficients(self, values: Array) -> Array:
        """(panels, highest order, columns): Legendre coefficients, padded with zeros."""
        result = np.zeros((len(self.order), self.order.max(), values.shape[1]), values.dtype)
        for count, (which, index) in self.groups.items():
            result[which, :count] = to_coefficients(count) @ values[index]
        return result

    def derivative(self, values: Array) -> Array:
        return self._by_panel("derivative", values) / self.speed[:, None]

    def running_integral(self, values: Array) -> tuple[Array, Array]:
        """The integral from the start of each node's loop, and the integral round each loop."""
        whole = np.add.reduceat(values * self.ds[:, None], self.first)
        before = np.cumsum(whole, axis=0) - whole
        before -= before[self.loop_start][self.loop]
        within = self._by_panel("integral", values) * self.speed[:, None]
        return before[self.panel] + within, np.add.reduceat(whole, self.loop_start)

    def _by_panel(self, operator: str, values: Array) -> Array:
        result = np.empty_like(values)
        for count, (_, index) in self.groups.items():
            result[index] = _operators(count)[operator] @ values[index]
        return result

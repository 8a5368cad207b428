"""The shear stress along the boundary, where it is tangent."""

from functools import cached_property

import numpy as np

from ..geometry.edges import Array, dot
from ..geometry.outline import Outline
from ..geometry.polynomials import legendre
from .nodes import Nodes
from .panels import mean_thickness


def facet_windows(outline: Outline) -> Array:
    """Half the length over which stress is averaged at each vertex; 0 unless it is faceted."""
    length, faceted = outline.edges.length, outline.faceted
    in_a_run = faceted[outline.following] | faceted[outline.preceding]
    widest = np.minimum(np.where(in_a_run, 3, 0.05) * mean_thickness(outline), 0.05)
    return faceted * np.minimum(np.minimum(length, length[outline.preceding]) / 2, widest)


class BoundaryStress:
    """The stresses ∂h/∂s + `rest`, both given at the nodes, one field to a column.

    A polyline that stands for a curve has a spurious ripple, so near its vertices the stress
    is averaged over one facet.
    """

    def __init__(self, nodes: Nodes, h: Array, rest: Array) -> None:
        self.nodes, self.h, self.rest = nodes, h, rest
        self.coefficients = nodes.coefficients(nodes.derivative(h) + rest)

    @classmethod
    def of(cls, nodes: Nodes, h: Array, polynomials: Array) -> "BoundaryStress":
        return cls(nodes, h, dot(polynomials, nodes.tangent[:, None]))

    def at(self, panel: Array, t: Array) -> Array:
        """(points, columns): the stress in the direction of the boundary."""
        stress = evaluate(self.coefficients, panel, t)
        if self.nodes.panels.outline.faceted.any():
            half = self._half_window(panel, t)
            near = half > 0
            ahead, behind = (self._integral(panel[near], t[near], s * half[near]) for s in (1, -1))
            stress[near] = (ahead - behind) / (2 * half[near, None])
        return stress

    def _half_window(self, panel: Array, t: Array) -> Array:
        panels = self.nodes.panels
        outline, edge = panels.outline, panels.edge[panel]
        windows, length = facet_windows(outline), outline.edges.length[edge]
        low, high = panels.low[panel], panels.high[panel]
        along = (low + (high - low) * (t + 1) / 2 + 1) / 2 * length
        start, end = windows[edge], windows[outline.following[edge]]
        return np.maximum(
            start * (along <= 3 * start) * ((end > 0) | (along + start <= length)),
            end * (length - along <= 3 * end) * ((start > 0) | (along >= end)),
        )

    @cached_property
    def _antiderivative(self) -> tuple[Array, Array]:
        running, periods = self.nodes.running_integral(self.rest)
        return self.nodes.coefficients(self.h + running), periods

    def _integral(self, panel: Array, t: Array, further: Array) -> Array:
        """∫τ ds from the start of the loop to a point `further` along it than (panel, t)."""
        nodes, length = self.nodes, self.nodes.curves.length
        starts, loop = np.cumsum(length) - length, nodes.loop[panel]
        origin = starts[nodes.loop_start][loop]
        round_trip = np.add.reduceat(length, nodes.loop_start)[loop]
        laps, s = np.divmod(
            starts[panel] + (t + 1) / 2 * length[panel] + further - origin, round_trip
        )
        panel = (
            np.searchsorted(starts, origin + np.minimum(s, round_trip * (1 - 1e-13)), "right") - 1
        )
        coefficients, periods = self._antiderivative
        t = 2 * (origin + s - starts[panel]) / length[panel] - 1
        return evaluate(coefficients, panel, t) + laps[:, None] * periods[loop]


def evaluate(coefficients: Array, panel: Array, t: Array) -> Array:
    return np.einsum("nk,nkc->nc", legendre(t, coefficients.shape[1]), coefficients[panel])

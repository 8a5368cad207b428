"""The shear stress along the boundary, where it is tangent."""

import numpy as np

from ..geometry.edges import EVERY, Array
from ..geometry.outline import Outline
from ..geometry.polynomials import LOBATTO, legendre
from .grading import mean_thickness
from .nodes import Nodes


def boundary_stress(nodes: Nodes, h: Array, rest: Array) -> Array:
    """(panels, LOBATTO samples, columns) of ∂h/∂s + `rest`, which are given at the nodes."""
    stress = nodes.sampled(nodes.derivative(h) + rest)
    _join_ends(nodes, stress)
    if nodes.panels.outline.faceted.any():
        _average_facets(nodes, stress, h, rest)
    return stress


def facet_windows(outline: Outline) -> Array:
    """Half the length over which stress is averaged at each vertex; 0 unless it is faceted."""
    length, faceted = outline.edges.length, outline.faceted
    in_a_run = faceted[outline.following] | faceted[outline.preceding]
    widest = np.minimum(np.where(in_a_run, 3, 0.05) * mean_thickness(outline), 0.05)
    return faceted * np.minimum(np.minimum(length, length[outline.preceding]) / 2, widest)


def _join_ends(nodes: Nodes, stress: Array) -> None:
    """Make the stress continuous where the boundary is smooth.

    Where curvature jumps it goes as s·log|s|, so the two panels err in opposite directions, each
    in proportion to its length over its order squared. This mean cancels that.
    """
    panels, after = nodes.panels, np.arange(1, len(nodes.order) + 1)
    after[np.roll(nodes.loop_start, -1) - 1] = nodes.loop_start
    before = np.flatnonzero(~(panels.outline.corner[panels.edge] & (panels.low == -1))[after])
    after, error = after[before], nodes.curves.length * nodes.power / nodes.order**2
    share = (error[before] / (error[before] + error[after]))[:, None]
    mean = stress[before, -1] * (1 - share) + stress[after, 0] * share
    stress[before, -1] = stress[after, 0] = mean


def _average_facets(nodes: Nodes, stress: Array, h: Array, rest: Array) -> None:
    """Take out the ripple of a polyline that stands for a curve, by a mean over one facet."""
    t = nodes.parameter(LOBATTO, EVERY)[0]
    half = _half_windows(nodes, t)
    panel, sample = np.nonzero(half)
    half, length, loop = half[panel, sample], nodes.curves.length, nodes.loop[panel]
    running, periods = nodes.running_integral(rest)
    antiderivative = nodes.coefficients(h + running)
    starts = np.cumsum(length) - length
    origin, lap = starts[nodes.loop_start][loop], np.add.reduceat(length, nodes.loop_start)[loop]
    here = starts[panel] + (t[panel, sample] + 1) / 2 * length[panel] - origin

    def integral_to(distance: Array) -> Array:
        laps, along = np.divmod(distance, lap)
        along = origin + np.minimum(along, lap * (1 - 1e-13))
        there = np.searchsorted(starts, along, "right") - 1
        s = nodes.coordinate(2 * (along - starts[there]) / length[there] - 1, there)
        modes = legendre(s, antiderivative.shape[1])
        return np.einsum("nk,nkc->nc", modes, antiderivative[there]) + laps[:, None] * periods[loop]

    stress[panel, sample] = (integral_to(here + half) - integral_to(here - half)) / (
        2 * half[:, None]
    )


def _half_windows(nodes: Nodes, t: Array) -> Array:
    """At the parameters t of each panel: the window of a nearby facet, if no corner is in it."""
    outline, edge = nodes.panels.outline, nodes.panels.edge[:, None]
    low, high = nodes.panels.low[:, None], nodes.panels.high[:, None]
    windows, length = facet_windows(outline), outline.edges.length[edge]
    along = (low + (high - low) * (t + 1) / 2 + 1) / 2 * length
    start, end = windows[edge], windows[outline.following[edge]]
    return np.maximum(
        start * (along <= 3 * start) * ((end > 0) | (along + start <= length)),
        end * (length - along <= 3 * end) * ((start > 0) | (along >= end)),
    )

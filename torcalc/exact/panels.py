"""The boundary cut into panels, short where the solution changes quickly."""

from typing import NamedTuple

import numpy as np

from ..geometry.edges import Array, Edges, blocks, equal_parts, stretches
from ..geometry.outline import TANGENT, Outline

FIRST_ORDER = 4
LAST_ORDER = 12
GRADING = 3.1  # a panel's length over its distance from a vertex; odd-looking, to avoid ties
SHORTEST = 1e-11
CUTS = np.array([-0.5, 0.0, 0.5])


class Panels(NamedTuple):
    """Stretches of the outline's edges, in order round each loop, with their numbers of nodes."""

    outline: Outline
    edge: Array
    low: Array
    high: Array
    order: Array

    @property
    def length(self) -> Array:
        return self.outline.edges.length[self.edge] * (self.high - self.low) / 2

    def curves(self) -> Edges:
        return self.outline.edges.part(self.edge, self.low, self.high)

    def split(self, cuts: Array) -> "Panels":
        """Cut each panel at those of CUTS that its row of `cuts` marks."""
        row, column = np.nonzero(cuts & (self.length > SHORTEST)[:, None])
        parent, *limits = stretches(len(self.edge), row, CUTS[column])
        low, high = self.low[parent], self.high[parent]
        low, high = (np.where(t == 1, high, low + (high - low) * (t + 1) / 2) for t in limits)
        return Panels(self.outline, self.edge[parent], low, high, self.order[parent])


def feature_sizes(outline: Outline) -> tuple[Array, Array]:
    """At each vertex: its shorter edge, and the distance to any edge that does not end there."""
    edges = outline.edges
    shorter = np.minimum(edges.length, edges.length[outline.preceding])
    vertex, edge, _, gap = _pairs(outline, np.ones(len(edges)), shorter)
    clear = np.full(len(edges), np.inf)
    foreign = (edge != vertex) & (outline.following[edge] != vertex)
    np.minimum.at(clear, vertex[foreign], gap[foreign])
    return shorter, clear


def first_panels(outline: Outline) -> Panels:
    """Panels graded toward every vertex, on its own edges and on those that pass close by."""
    edges, turn = outline.edges, outline.turn
    smooth = (abs(turn) <= TANGENT) & np.isclose(
        edges.curvature, edges.curvature[outline.preceding]
    )
    reach = np.select([outline.sharp, outline.faceted, abs(turn) > TANGENT], [0.1, 3.1, 0.9], 1.7)
    finest = np.where(smooth, np.inf, reach * np.minimum(*feature_sizes(outline)))
    # A feature that is tiny against the walls hardly matters; refinement finds it if it does.
    finest = np.maximum(finest, 1e-3 * mean_thickness(outline))
    vertex, edge, t, gap = _pairs(outline, np.full(len(edges), 1 / GRADING), np.zeros(len(edges)))
    parts = equal_parts(edges.parts_for_sweep(np.pi / 2))
    tiny = outline.faceted & outline.faceted[outline.following] & (len(edges) > 300)
    panels = Panels(outline, *parts, np.where(tiny, 2, FIRST_ORDER)[parts[0]])
    while (cuts := _cuts_toward(panels, edge, t, gap, finest[vertex])).any():
        panels = panels.split(cuts)
    return panels


def mean_thickness(outline: Outline) -> float:
    return float(2 * outline.edges.swept_area(0j).sum() / outline.edges.length.sum())


def _pairs(outline: Outline, share: Array, margin: Array) -> tuple[Array, ...]:
    """Vertex, edge, nearest parameter and gap, where gap < share·(edge's length) + margin."""
    edges, found = outline.edges, []
    for block in blocks(len(edges), len(edges)):
        gap = abs(edges.start[block, None] - edges.middle) - edges.length / 2
        row, edge = np.nonzero(gap < share * edges.length + margin[block, None])
        vertex = row + block.start
        found.append((vertex, edge, *edges.project(edges.start[vertex], edge)))
    return tuple(np.concatenate(column) for column in zip(*found, strict=True))


def _cuts_toward(panels: Panels, edge: Array, t: Array, gap: Array, finest: Array) -> Array:
    """Mark the panels that are too long for a vertex at `gap` from parameter t of their edge."""
    counts = np.bincount(panels.edge)
    pair = np.repeat(np.arange(len(edge)), counts[edge])
    rank = np.arange(len(pair)) - (np.cumsum(counts[edge]) - counts[edge])[pair]
    panel = (np.cumsum(counts) - counts)[edge][pair] + rank
    low, high, length = panels.low[panel], panels.high[panel], panels.length[panel]
    foot = (2 * t[pair] - low - high) / (high - low)
    distance = np.hypot(gap[pair], np.maximum(abs(foot) - 1, 0) * length / 2)
    long = length > np.maximum(np.maximum(GRADING * distance, finest[pair]), SHORTEST)
    cuts = np.zeros((len(panels.edge), 3), bool)
    cuts[panel[long], np.digitize(foot[long], [-0.413, 0.413])] = True
    return cuts

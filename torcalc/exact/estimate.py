"""How far a solution is from the truth, judged against one of lower order, and where."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..geometry.edges import Array
from ..geometry.maxima import maxima
from ..geometry.polynomials import LOBATTO, interpolation_error
from .grading import mean_thickness
from .nodes import Nodes
from .potentials import TORSION, Potentials
from .slits import narrowest_gap
from .stresses import Stresses

# Errors of Cw are relative to this share of J²/A at least: a near-circle has next to none.
WARPING_FLOOR = 1e-4
# Upper bounds found on the random outlines of benchmarks/accuracy.py, for J, Cw, centre and χ.
SOURCE_EFFECT = np.array([0.015, 0.25, 0.2, 0.25])
ENERGY_EFFECT = np.array([80, 80, 3, 40])
ROUGH = 0.1
SHORT = 3e-3  # over the mean thickness


class Wanted(NamedTuple):
    """The stresses that must be accurate, besides the peak of torsion."""

    combined: bool = False  # peaks under any loads
    probes: Sequence[complex] = ()  # points
    warping: bool = False  # at those points, the stress of Tw too


class Estimate(NamedTuple):
    """Relative errors by name, and each panel's part in those of constants and of stresses."""

    errors: dict[str, float]
    round_off: float
    constant_shares: Array
    stress_errors: Array
    rough: Array  # panels on which a higher order gains little


def peak_torsion(stresses: Stresses) -> float:
    return float(maxima(abs, stresses.sampled[None, ..., TORSION])[0][0])


def estimate(coarse: Stresses, fine: Stresses, wanted: Wanted) -> Estimate:
    a, b = coarse.potentials, fine.potentials
    area = b.body.weights.sum()
    Cw = max(b.Cw, WARPING_FLOOR * b.J**2 / area)
    shares, decay = _local_errors(b, Cw)
    chi = np.sqrt(abs(np.outer(b.chi.diagonal(), b.chi.diagonal())))
    changes = np.array(
        [
            abs(a.J / b.J - 1),
            abs(a.Cw - b.Cw) / Cw,
            abs(a.centre - b.centre),
            (abs(a.chi - b.chi) / chi).max(),
        ]
    )
    # Errors of opposite sign can cancel in the change, but not in the sum of the local ones.
    errors = np.maximum(1.5 * changes, shares.sum(axis=0))
    scale = errors / np.maximum(shares.sum(axis=0), 1e-300)
    errors += (round_off := _round_off(b))
    stress_errors = _probe_errors(coarse, fine, np.array(wanted.probes), wanted.warping)
    named = dict(zip(("J", "Cw", "centre", "chi"), errors.tolist(), strict=True))
    if not b.body.outline.sharp.any():
        torsion, combined = _peak_errors(coarse, fine)
        named["Wt"] = float(torsion.max()) + named["J"]
        stress_errors = np.max([stress_errors, torsion, combined * wanted.combined], axis=0)
    return Estimate(named, round_off, (shares * scale).max(axis=1), stress_errors, decay > ROUGH)


def _round_off(potentials: Potentials) -> float:
    """J is what is left of an ellipse's; a slit's two faces differ by its width alone."""
    body, nodes = potentials.body, potentials.nodes
    cancellation = 4 * body.inertias.prod() / body.inertias.sum() / abs(potentials.J)
    return 2e-16 * cancellation / min(narrowest_gap(nodes.curves), mean_thickness(body.outline))


def _local_errors(potentials: Potentials, Cw: float) -> tuple[Array, Array]:
    """What each panel adds to the errors of J, Cw, the centre and χ; and how its modes decay."""
    nodes, body = potentials.nodes, potentials.body
    modes, length = nodes.coefficients(potentials.h), nodes.curves.length[:, None]
    top = np.take_along_axis(modes, (nodes.order[:, None] - np.arange(1, 5))[..., None], axis=1)
    tail = np.hypot(top[:, 0], top[:, 1])
    decay = tail / np.maximum(np.hypot(top[:, 2], top[:, 3]), tail + 1e-300)
    # The first modes left out act as a false source, in proportion to the panel's length.
    source = tail * decay**2 * length
    area, inertias = body.weights.sum(), body.inertias
    flexure = np.sqrt(abs(potentials.chi.diagonal()) / area) * inertias
    twist = source[:, TORSION]
    shares = [
        twist * nodes.power**3 * abs(nodes.curves.middle) / abs(potentials.J),
        twist * np.sqrt(area / Cw),
        twist * np.sqrt(area / inertias[1]),
        (source[:, :2] / flexure).max(axis=1),
    ]
    energies = tail**2 * decay / np.append(flexure**2, abs(potentials.J))
    energy = np.column_stack([energies[:, [TORSION] * 3], energies[:, :2].max(axis=1)])
    return np.column_stack(shares) * SOURCE_EFFECT + energy * ENERGY_EFFECT, decay.max(axis=1)


def _peak_errors(coarse: Stresses, fine: Stresses) -> tuple[Array, Array]:
    """Over the peak of each unit field: how far each panel could raise that of torsion, and
    each panel's error wherever the peak of a combination of loads is likely to be."""
    peak = abs(fine.sampled).max(axis=(0, 1))
    stress, change = abs(fine.sampled) / peak, abs(fine.sampled - coarse.sampled) / peak
    change = np.maximum(change, _wiggle(fine.nodes, fine.sampled)[:, None] / peak)
    # Into a convex corner the stress falls to 0 with an infinite slope: no accuracy, but no peak.
    in_corner = (fine.nodes.power[:, None] > 1) & (fine.nodes.corner[:, None] * LOBATTO > 0.3)
    change[in_corner] *= stress[in_corner] > 0.9
    short = SHORT * mean_thickness(fine.potentials.body.outline)
    # Along a short panel σ hardly changes, so the peak is at its far end or beyond.
    change[(fine.nodes.power > 1) & (fine.nodes.curves.length < short)] = 0
    contends = (stress + 3 * change)[..., TORSION] > 0.99
    # Two orders can agree at the peak by chance, so the rest of its panel counts, bar the ends.
    contends[:, 2:-2] |= contends.any(axis=1, keepdims=True)
    rise = 1.5 * (change[..., TORSION] * contends).max(axis=1)
    weight = np.interp(stress + change, [0.6, 0.95], [0.05, 1])
    return rise, (change * weight).max(axis=(1, 2))


def _wiggle(nodes: Nodes, sampled: Array) -> Array:
    """(panels, fields): the error between samples, which both orders have alike."""
    outline, edge = nodes.panels.outline, nodes.panels.edge
    averaged = outline.faceted[edge] | outline.faceted[outline.following[edge]]
    return interpolation_error(sampled) * ~averaged[:, None]


def _probe_errors(coarse: Stresses, fine: Stresses, probes: Array, warping: bool) -> Array:
    """Each probe's error, laid on the panels that are close to it for their length."""
    curves = fine.nodes.curves
    if not len(probes):
        return np.zeros(len(curves))
    warping &= fine.potentials.warps
    before, after = (np.nan_to_num(s.at(probes, warping)[0]) for s in (coarse, fine))
    rough, sampled = (s.on_boundary(warping)[0] for s in (coarse, fine))
    typical = curves.length @ abs(sampled).mean(axis=1) / curves.length.sum() + 1e-300
    nearest, _, gap = curves.nearest(probes)
    # In a corner the two orders differ more than their samples wiggle.
    beside = (gap < 0.01 * curves.length[nearest]) & (fine.nodes.power[nearest] == 1)
    on_rim = _wiggle(fine.nodes, sampled)[nearest] * beside[:, None]
    errors = (np.maximum(abs(after - before), on_rim) / np.maximum(abs(after), typical)).max(axis=1)
    change = abs(sampled - rough).mean(axis=1) / typical
    distance = curves.project(probes[:, None], np.arange(len(curves)))[1]
    blame = change.max(axis=1) / (1 + 4 * distance / curves.length) ** 3 + 1e-300
    return (errors[:, None] * blame / blame.max(axis=1, keepdims=True)).max(axis=0)

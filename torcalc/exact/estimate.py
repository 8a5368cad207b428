"""How far a solution is from the truth, judged against one of lower order, and where."""

from typing import NamedTuple

import numpy as np

from ..geometry.edges import Array
from ..geometry.maxima import maxima
from ..geometry.outline import TANGENT
from ..geometry.polynomials import LOBATTO
from .potentials import TORSION
from .stresses import Stresses

# Errors of Cw are relative to this share of J²/A at least: a near-circle has next to none.
WARPING_FLOOR = 1e-4
ROUND_OFF = 1e-16


class Estimate(NamedTuple):
    """Relative errors by name, and each panel's part in those of constants and of stresses."""

    errors: dict[str, float]
    stress_error: float
    constant_shares: Array
    stress_errors: Array
    rough: Array  # panels on which a higher order gains little


def peak_torsion(stresses: Stresses) -> float:
    return float(maxima(abs, stresses.sampled[None, ..., TORSION])[0][0])


def estimate(coarse: Stresses, fine: Stresses, shear: bool, probes: Array) -> Estimate:
    """`shear` asks for the peaks of flexure too; `probes` are points where stress is wanted."""
    a, b = coarse.potentials, fine.potentials
    area = b.body.weights.sum()
    Cw = max(b.Cw, WARPING_FLOOR * b.J**2 / area)
    shares, rough = _local_errors(coarse, fine, Cw)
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
    errors = np.maximum(changes, shares.sum(axis=0)) + ROUND_OFF * b.body.inertias.sum() / abs(b.J)
    scale = errors / np.maximum(shares.sum(axis=0), 1e-300)
    stress_errors = _probe_errors(coarse, fine, probes)
    named = dict(zip(("J", "Cw", "centre", "chi"), errors.tolist(), strict=True))
    if not b.body.outline.sharp.any():
        peak_errors = _peak_errors(coarse, fine)
        named["Wt"] = float(peak_errors[:, TORSION].max()) + named["J"]
        wanted = peak_errors.max(axis=1) if shear else peak_errors[:, TORSION]
        stress_errors = np.maximum(stress_errors, wanted)
    return Estimate(named, stress_errors.max(), (shares * scale).max(axis=1), stress_errors, rough)


def _local_errors(coarse: Stresses, fine: Stresses, Cw: float) -> tuple[Array, Array]:
    """(panels, 4): a measure of what each panel adds to the error of J, Cw, the centre and χ."""
    potentials, nodes = fine.potentials, fine.nodes
    modes = nodes.coefficients(potentials.h)
    change = modes.copy()
    change[:, :-2] -= coarse.nodes.coefficients(coarse.potentials.h)
    # The constant and linear parts of the change come from errors made elsewhere.
    local = np.sqrt((change[:, 2:] ** 2).sum(axis=1))
    length = nodes.curves.length
    body = potentials.body
    area, inertias = body.weights.sum(), body.inertias
    energies = np.append(potentials.chi.diagonal() * inertias**2 / area, potentials.J)
    slope = np.sqrt(np.add.reduceat(potentials.g**2, nodes.first) / nodes.order[:, None])
    slope = np.maximum(slope, abs(modes[:, 1]) * 2 / length[:, None])
    effect = (SQUARE * local**2 + LINEAR * local * slope * length[:, None] ** (2 / 3)) / abs(
        energies
    )
    torsion = effect[:, TORSION]
    moved = SHIFT * local[:, TORSION] * length ** (1 / 3)
    shares = np.column_stack(
        [
            torsion,
            moved * np.sqrt(area / Cw),
            moved * np.sqrt(area / inertias[1]),
            effect[:, :2].max(axis=1),
        ]
    )
    top = np.take_along_axis(modes[..., TORSION], nodes.order[:, None] - np.arange(1, 5), axis=1)
    rough = np.hypot(top[:, 0], top[:, 1]) > 0.03 * np.hypot(top[:, 2], top[:, 3])
    return shares, rough


SQUARE, LINEAR, SHIFT = 1.0, 1e-4, 1e-4


def _peak_errors(coarse: Stresses, fine: Stresses) -> Array:
    """(panels, 3): errors over each unit field's peak; they count less far below that peak."""
    panels = fine.nodes.panels
    outline = panels.outline
    corner = (abs(outline.turn) > TANGENT) & ~outline.faceted
    # Into a convex corner the stress falls to 0 with an infinite slope, and has no peak there.
    first = (panels.low == -1) & corner[panels.edge]
    last = (panels.high == 1) & corner[outline.following[panels.edge]]
    counted = ~(first[:, None] & (LOBATTO < -0.6) | last[:, None] & (LOBATTO > 0.6))
    stress, change = abs(fine.sampled), abs(fine.sampled - coarse.sampled)
    peak = stress.max(axis=(0, 1))
    weight = np.interp((stress + change) / peak, [0.5, 0.9], [0.05, 1])
    return (change * weight * counted[..., None]).max(axis=1) / peak


def _probe_errors(coarse: Stresses, fine: Stresses, probes: Array) -> Array:
    """Each probe's error, laid on the panels that are close to it for their length."""
    curves = fine.nodes.curves
    if not len(probes):
        return np.zeros(len(curves))
    before, after = (np.nan_to_num(s.at(probes, False)[0][:, :3]) for s in (coarse, fine))
    potentials = fine.potentials
    area = potentials.body.weights.sum()
    mean_stress = np.sqrt(np.append(potentials.chi.diagonal() / area, 1 / potentials.J) / area)
    errors = (abs(after - before) / np.maximum(abs(after), mean_stress)).max(axis=1)
    change = abs(fine.sampled - coarse.sampled).mean(axis=1) / mean_stress
    distance = curves.project(probes[:, None], np.arange(len(curves)))[1]
    blame = change.max(axis=1) / (1 + 4 * distance / curves.length) ** 3 + 1e-300
    return (errors[:, None] * blame / blame.max(axis=1, keepdims=True)).max(axis=0)

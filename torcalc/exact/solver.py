"""Solve, estimate the error and refine, until the tolerance is met."""

from collections.abc import Sequence

import numpy as np

from ..errors import ComputationError, ModelError
from ..geometry.area import Cubature
from ..geometry.edges import Array
from ..geometry.outline import Outline
from ..solution import Solution, turned_factors
from .estimate import WARPING_FLOOR, Estimate, estimate, peak_torsion
from .field import ExactField
from .nodes import Nodes
from .panels import LAST_ORDER, Panels, first_panels, mean_thickness
from .potentials import Body, Potentials
from .stresses import Stresses

MAX_EDGES = 2_000
MAX_UNKNOWNS = 10_000
MAX_ROUNDS = 25


def stress_tolerance(tolerance: float) -> float:
    """Stresses converge half as fast as the constants: 1e-3 goes with 1e-5."""
    return min(np.sqrt(tolerance / 10), 1e-2)


def solve_exact(
    outline: Outline,
    area: Cubature,
    nu: float,
    tolerance: float = 1e-5,
    shear: bool = False,
    probes: Sequence[complex] = (),
) -> Solution:
    """`shear` asks for accurate peaks under Vx and Vy; `probes`, for accurate stresses there."""
    if len(outline.edges) > MAX_EDGES:
        raise _too_large(f"has {len(outline.edges):,} edges, past the limit of {MAX_EDGES:,}")
    size = outline.edges.moved(-area.centre).turned(1 / area.axis).size
    unit = size * area.axis * (1 if area.about_y >= area.about_x else 1j)
    body = Body.of(outline, area, unit, nu)
    points = (np.array(probes, complex) - area.centre) / unit
    stresses, errors = _converge(body, tolerance, shear, points)
    solved = stresses.potentials
    warps = solved.Cw > 1e-8 * WARPING_FLOOR * solved.J**2 / body.weights.sum()
    return Solution(
        J=solved.J * size**4,
        Wt=None if outline.sharp.any() else size**3 / peak_torsion(stresses),
        Cw=solved.Cw * size**6 if warps else 0.0,
        centre=area.centre + solved.centre * unit,
        chi=turned_factors(solved.chi, unit / size),
        field=ExactField(area, outline, stresses, unit, warps),
        error={
            **{name: errors.get(name) for name in ("J", "Wt", "Cw")},
            **dict.fromkeys(("xs", "ys"), errors["centre"]),
            **dict.fromkeys(("chi_x", "chi_y", "chi_xy"), errors["chi"]),
        },
    )


def _converge(
    body: Body, tolerance: float, shear: bool, probes: Array
) -> tuple[Stresses, dict[str, float]]:
    # J is a small difference of large integrals in a thin open wall.
    accuracy = float(np.clip(0.1 * tolerance * mean_thickness(body.outline) ** 3, 1e-16, 1e-9))
    panels, best = first_panels(body.outline), np.inf
    history: list[float] = []
    for _ in range(MAX_ROUNDS):
        nodes = Nodes(panels, panels.order + 2)
        if nodes.orbits.shape[1] * np.sqrt(min(len(nodes.orbits), 2)) > MAX_UNKNOWNS:
            if not history:
                raise _too_large(
                    f"needs {len(nodes):,} unknowns, past the limit of {MAX_UNKNOWNS:,}"
                )
            break
        coarse = Stresses(Potentials(body, Nodes(panels, panels.order), accuracy))
        fine = Stresses(Potentials(body, nodes, accuracy))
        found = estimate(coarse, fine, shear, probes)
        constants = max(error for name, error in found.errors.items() if name != "Wt")
        history.append(max(constants / tolerance, found.stress_error / stress_tolerance(tolerance)))
        if history[-1] <= 1:
            return fine, found.errors
        best = min(best, max(constants, 10 * found.stress_error**2))
        if len(history) > 5 and not min(history[-4:]) < 0.7 * min(history[:-4]):
            break
        panels = _refined(panels, found, nodes.symmetry.images, tolerance)
    advice = f"allow --tolerance {2 * best:.0e}, " if best < 5e-3 else ""
    raise ComputationError(
        f"the exact solution did not reach the tolerance {tolerance:g}; its best estimated error "
        f"was {best:.1e}. To go on, {advice}simplify the outline, or use method hand"
    )


def _refined(panels: Panels, found: Estimate, images: Array, tolerance: float) -> Panels:
    """Improve the panels that hold the error, until those left hold a third of what is allowed."""
    shares = found.constant_shares[images].mean(axis=0)
    ranked = np.sort(shares)
    allowed = max(tolerance / 3, 0.003 * ranked.sum())
    threshold = ranked[min(np.searchsorted(np.cumsum(ranked), allowed), len(ranked) - 1)]
    marked = (shares >= threshold * (1 - 1e-9)) & (ranked.sum() > tolerance)
    marked |= found.stress_errors[images].max(axis=0) > 0.7 * stress_tolerance(tolerance)
    rough = found.rough[images].any(axis=0)
    ends = np.column_stack([panels.low == -1, panels.high == 1]) & (marked & rough)[:, None]
    raised = marked & ~ends.any(axis=1)
    halved = raised & (panels.order >= LAST_ORDER)
    panels = panels._replace(order=panels.order + 2 * (raised & ~halved))
    return panels.split(np.column_stack([ends[:, 0], halved, ends[:, 1]]))


def _too_large(fact: str) -> ModelError:
    remedy = "draw curves as arcs, leave out small details, or use method hand"
    return ModelError("", f"the outline {fact} for the exact solution; {remedy}")

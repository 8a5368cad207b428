"""Solve, estimate the error and refine, until the tolerance is met."""

import numpy as np

from ..errors import ComputationError, ModelError
from ..geometry.area import Cubature
from ..geometry.edges import Array
from ..geometry.outline import Outline
from ..solution import Solution, turned_factors
from .estimate import Estimate, Wanted, estimate, peak_torsion
from .field import ExactField
from .grading import first_panels, mean_thickness
from .nodes import Nodes
from .panels import Panels
from .potentials import Body, Potentials
from .slits import matched, narrowest_gap
from .stresses import Stresses

MAX_EDGES = 2_000
MAX_UNKNOWNS = 12_000  # of one system; two mirror axes leave four times as many nodes
MAX_ROUNDS = 25
LAST_ORDER = 12
TORSION_ALONE = Wanted()


def stress_tolerance(tolerance: float) -> float:
    """Stresses converge half as fast as the constants: 1e-3 goes with 1e-5."""
    return min(np.sqrt(tolerance / 10), 1e-2)


def solve_exact(
    outline: Outline,
    area: Cubature,
    nu: float,
    tolerance: float = 1e-5,
    wanted: Wanted = TORSION_ALONE,
) -> Solution:
    if len(outline.edges) > MAX_EDGES:
        raise _too_large(f"has {len(outline.edges):,} edges, past the limit of {MAX_EDGES:,}")
    body = Body.of(outline, area, nu)
    unit, size = body.unit, abs(body.unit)
    points = (np.array(wanted.probes, complex) - area.centre) / unit
    stresses, errors = _converge(body, tolerance, wanted._replace(probes=points.tolist()))
    solved = stresses.potentials
    return Solution(
        J=solved.J * size**4,
        Wt=None if outline.sharp.any() else size**3 / peak_torsion(stresses),
        Cw=solved.Cw * size**6 if solved.warps else 0.0,
        centre=area.centre + solved.centre * unit,
        chi=turned_factors(solved.chi, unit / size),
        field=ExactField(area, outline, stresses),
        error={
            **{name: errors.get(name) for name in ("J", "Wt", "Cw")},
            **dict.fromkeys(("xs", "ys"), errors["centre"]),
            **dict.fromkeys(("chi_x", "chi_y", "chi_xy"), errors["chi"]),
        },
    )


def _converge(body: Body, tolerance: float, wanted: Wanted) -> tuple[Stresses, dict[str, float]]:
    panels, thickness = first_panels(body.outline, wanted.probes), mean_thickness(body.outline)
    # J is a small difference of large integrals in a thin open wall, and more so across a slit.
    gap = min(narrowest_gap(panels.curves()), thickness)
    accuracy = float(np.clip(0.1 * tolerance * thickness**2 * gap, 1e-16, 1e-9))
    reached: list[float] = []  # in each round, the tolerance that it would have met
    while not _stalled(reached):
        nodes = Nodes(panels, panels.order + 2)
        unknowns = nodes.orbits.shape[1]
        if unknowns * np.sqrt(min(len(nodes.orbits), 3)) > MAX_UNKNOWNS:
            if reached:
                break
            raise _too_large(f"needs {len(nodes):,} nodes, past the limit of {MAX_UNKNOWNS:,}")
        coarse = Stresses(Potentials(body, Nodes(panels, panels.order), accuracy))
        fine = Stresses(Potentials(body, nodes, accuracy))
        found = estimate(coarse, fine, wanted)
        constants = max(error for name, error in found.errors.items() if name != "Wt")
        if constants <= tolerance and found.stress_errors.max() <= stress_tolerance(tolerance):
            return fine, {name: _stated(name, found, tolerance) for name in found.errors}
        reached.append(max(constants, 10 * found.stress_errors.max() ** 2))
        if found.round_off > tolerance:
            cause = "walls or gaps this thin leave a round-off of"
            raise _missed(tolerance, cause, found.round_off)
        if not np.isfinite(reached[-1]):
            break
        panels = _refined(panels, found, nodes.symmetry.images, tolerance)
        if len(reached) > 1 and constants > max(tolerance, reached[-2] / 2):
            # The error is not where it was thought to be.
            panels = panels._replace(extra=panels.extra + 2 * (panels.order < LAST_ORDER))
    raise _missed(
        tolerance, "its best estimated error was", np.nan_to_num(reached, nan=np.inf).min()
    )


def _stated(name: str, found: Estimate, tolerance: float) -> float:
    """With a margin, since an estimate far below the tolerance rests on few panels."""
    error, limit = found.errors[name], stress_tolerance(tolerance) if name == "Wt" else tolerance
    return max(error, min(3 * error, limit))


def _missed(tolerance: float, cause: str, error: float) -> ComputationError:
    advice = f"allow --tolerance {4 * error:.0e}, " if error < 2e-3 else ""
    return ComputationError(
        f"the exact solution did not reach the tolerance {tolerance:g}; {cause} {error:.1e}. "
        f"To go on, {advice}simplify the outline, or use method hand"
    )


def _stalled(reached: list[float]) -> bool:
    slow = len(reached) > 5 and min(reached[-4:]) > 0.7 * min(reached[:-4])
    return slow or len(reached) == MAX_ROUNDS


def _refined(panels: Panels, found: Estimate, images: Array, tolerance: float) -> Panels:
    """Improve the panels that hold the error, generously, since another round costs more."""
    shares = found.constant_shares[images].mean(axis=0)
    ranked = np.sort(shares)
    left_alone = np.cumsum(ranked) < np.clip(0.03 * ranked.sum(), tolerance / 30, tolerance / 5)
    threshold = ranked[min(left_alone.sum(), len(ranked) - 1)]
    marked = (shares >= threshold * (1 - 1e-9)) & (ranked.sum() > tolerance / 2)
    excess = found.stress_errors[images].max(axis=0) / stress_tolerance(tolerance)
    marked |= excess > 0.5
    # The worst panels get both a cut and a higher order.
    worst, highest = (excess > 1) | (shares > tolerance / 8), panels.order >= LAST_ORDER
    shorten = marked & (found.rough[images].any(axis=0) | highest | worst)
    at_vertex = np.column_stack([panels.low == -1, panels.high == 1]) | (panels.powers > 1)
    start, end = (at_vertex & shorten[:, None]).T
    others = marked & ~start & ~end
    panels = panels._replace(extra=panels.extra + 2 * ((others | worst) & ~highest))
    return matched(panels.split(np.column_stack([start, others & (highest | worst), end])))


def _too_large(fact: str) -> ModelError:
    remedy = "draw curves as arcs, leave out small details, or use method hand"
    return ModelError("", f"the outline {fact} for the exact solution; {remedy}")

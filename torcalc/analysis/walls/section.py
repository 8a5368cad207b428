"""The walls of one section, ready for any load."""

from functools import cache, cached_property

import numpy as np

from ...dimensions import STRESS
from ...document import Document
from ...geometry.edges import Array
from ...strips.hinged import ShearedPlates
from ...strips.plates import WallLayout
from ...strips.signature import MAX_WALLS, FiniteStrips
from ...strips.strength import TUBE_LIMIT
from ..solving import SolvedSection
from .fields import MidLineFields

STEEL_E = 210e9  # pascals
_STEEL_RANGE = (180e9, 220e9)
# Without fy, walls are judged slender for a yield strain of this, about that of S355.
USUAL_YIELD_STRAIN = 1 / 600


class SectionWalls:
    """`rated` says that the strength curves give it a utilisation, as they do not for a tube."""

    def __init__(
        self, document: Document, solved: SolvedSection, layout: WallLayout, E: float
    ) -> None:
        self.solved, self.layout, self.E, self.fy = solved, layout, E, solved.material.fy
        self.by_hand = document.method == "hand"
        self.rated = bool(self.fy) and not layout.radii.all()
        self.tube = bool(self.fy and layout.radii.all() and layout.graph.cells)
        self._fields = MidLineFields(solved, layout.graph)
        self.strips = FiniteStrips(layout, E, solved.material.nu, self._fields.compression)
        pascals = document.units.size(STRESS)
        self.steel = _STEEL_RANGE[0] <= E * pascals <= _STEEL_RANGE[1]
        # The limit is one of strain, so it falls with E.
        fy = (self.fy or USUAL_YIELD_STRAIN * E) * pascals
        self.tube_limit = TUBE_LIMIT / fy * (1 if self.steel else E * pascals / STEEL_E)
        self._weakness = cache(self._weakness_under)

    @cached_property
    def sheared(self) -> ShearedPlates:
        return ShearedPlates(self.layout, self.E, self.solved.material.nu, self._fields.flow)

    def stated(self, utilisation: float, slender_shell: bool) -> float | None:
        return stated(utilisation, slender_shell) if self.rated else None

    def fold_weakness(self, shear_forces: Array) -> Array:
        """For each row, how many times earlier than hinged plates the walls buckle in shear.

        That is 1 unless a fold or a stiffener is too slight to stay straight. Finite strips find it
        for each force alone, and a row takes the mean, weighted by its forces' usage of plates.
        """
        if self.by_hand or self.layout.firm:
            return np.ones(len(shear_forces))
        weights = abs(shear_forces) * self._unit_shear_usage
        total = weights.sum(axis=1, keepdims=True)
        weights /= np.where(total > 0, total, 1)
        matter = weights.max(axis=0) > 1e-3
        each = [self._weakness(force) if matter[force] else 1.0 for force in range(len(matter))]
        return np.maximum(weights @ each, 1.0)

    @cached_property
    def _unit_shear_usage(self) -> Array:
        return np.asarray(self.sheared.stress_and_usage(np.eye(4))[1].max(axis=1))

    def _weakness_under(self, force: int) -> float:
        factor = self.strips.shear_factor(lambda wall, t: self._fields.flow(wall, t)[..., force])
        return max(float(1 / (factor * self._unit_shear_usage[force])), 1.0)


def stated(utilisation: float, doubtful: bool) -> float | None:
    """A slender shell has no strength that can be stated, but the rest can still fail."""
    return float(utilisation) if utilisation > 1 or not doubtful else None


def obstacle(document: Document, solved: SolvedSection) -> str | None:
    """Why the walls cannot be checked, with the remedy."""
    graph = solved.section.mid_lines
    if not graph and solved.parts:
        return (
            "the parts are not all plates or profiles of the file's material that butt on one "
            "another. Check their walls by other means, or each part as a section of its own"
        )
    if not graph:
        return "the section has no mid-lines. Draw it as `shape: walls` to check them"
    if not (document.material and document.material.E):
        return "the material has no E. Give it to check them"
    if not solved.material.isotropic:
        return "the plate theory is for isotropic material. Check them by other means"
    if len(graph) > MAX_WALLS and document.method != "hand":
        return (
            f"finite strips take at most {MAX_WALLS} walls, and the section has {len(graph):,}. "
            "Draw fewer, with arcs in place of facets, or use `method: hand` for hinged plates"
        )
    return None


def section_walls(document: Document, solved: SolvedSection) -> SectionWalls | None:
    """None if there is an `obstacle`."""
    if obstacle(document, solved):
        return None
    graph = solved.section.mid_lines
    assert graph and document.material and document.material.E
    return SectionWalls(document, solved, WallLayout(graph), document.material.E)

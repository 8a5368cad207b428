"""A document's section: build it, run the methods asked for, and say which one governs."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from .constants import method_result, section_result
from .errors import ModelError, Notice
from .formula import Step, Working
from .geometry.area import Cubature
from .geometry.edges import place
from .geometry.section import Section
from .geometry.shapes import build_shape, outlined
from .hand.theories import solve_by_hand
from .results import MethodResult, SectionResult
from .solution import Solution
from .stress.fields import Fields

if TYPE_CHECKING:
    from .document import Document, LoadCase

ASSUMED_NU = 0.3


class SolvedSection(NamedTuple):
    """`solid` is the section with the outline that was solved: for walls, the thickened one."""

    section: Section
    solid: Section
    solutions: Mapping[str, Solution]
    fields: Fields
    result: SectionResult
    methods: Mapping[str, MethodResult]
    notices: tuple[Notice, ...]
    notes: tuple[Notice, ...]
    steps: tuple[Step, ...]

    @property
    def hand(self) -> Solution:
        return self.solutions["hand"]

    @property
    def governing(self) -> Solution:
        return self.solutions[self.fields.method]

    @property
    def open_and_thin(self) -> bool:
        """Whether Vlasov's theory suits the section, as told by a J far below its polar inertia."""
        return not self.result.cells and (self.result.J or 0) < 0.1 * self.result.I2


def build_section(model: Any, document: "Document") -> Section:
    parameters = model.parameters()
    if model.shape != "dxf":
        return build_shape(model.shape, model.rotate, **parameters)
    from .dimensions import LENGTH
    from .geometry.dxf import read_drawing
    from .units import unit_size

    unit = unit_size(parameters["unit"], LENGTH) if parameters["unit"] else None
    path = document.folder / parameters["file"]
    loops, notices = read_drawing(path, parameters["layer"], unit, document.units.metres)
    try:
        return outlined("dxf", loops, parameters["fillet"], model.rotate, notices)
    except ModelError as error:
        if error.key == "fillet":
            raise
        raise ModelError(
            "file", f"the drawn {error.key.partition('.')[0].rstrip('s')} {error}"
        ) from None


def solve_section(
    model: Any, document: "Document", probes: tuple[complex, ...] = ()
) -> SolvedSection:
    """`probes` are points where stresses will be read. Faults are keyed within the section."""
    return solve(build_section(model, document), document, probes)


def solve(
    section: Section, document: "Document", probes: tuple[complex, ...] = ()
) -> SolvedSection:
    method, solid, notes = document.method, section, []
    solutions = {}
    if section.walls and not section.outline and method in ("exact", "all"):
        solid = _thickened(section)
        message = f"The exact solution is of the thickened walls, whose area is {solid.area.A:.6g}."
        notes.append(Notice("thickened-walls", message))
    if solid.outline and method != "hand":
        nu = document.material.nu if document.material else None
        if nu is None:
            notes.append(
                Notice("assumed-nu", f"Shear factors take ν = {ASSUMED_NU}: none is given.")
            )
        solutions["exact"] = _exact(solid, ASSUMED_NU if nu is None else nu, document, probes)
    solutions = {"hand": solve_by_hand(section)} | solutions
    if solid.outline and method == "all":
        from .hand.approximations import approximations

        solutions |= approximations(solid)
    name = "exact" if "exact" in solutions else "hand"
    hand, governing = solutions["hand"], solutions[name]
    assert hand.field and governing.field
    unbounded = name == "exact" and governing.Wt is None
    warnings = list(section.notices)
    if unbounded:
        warnings.append(_sharp_corners(solid, hand))
    if name == "hand" or (unbounded and hand.Wt):
        warnings += hand.warnings
    if name == "exact" and solid.shape != "ellipse":
        notes += _facets(solid)
    working = Working()
    result = section_result(section, solid, solutions, name, working)
    methods = {
        key: method_result(solution, section, solutions.get("exact"))
        for key, solution in solutions.items()
    }
    fields = Fields(governing.field, name, hand.field, unbounded)
    return SolvedSection(
        section,
        solid,
        solutions,
        fields,
        result,
        methods,
        (*warnings,),
        (*notes,),
        (*working.steps,),
    )


def _thickened(section: Section) -> Section:
    from .geometry.thickening import thicken

    assert section.walls
    try:
        solid = Section("polygon", {}, thicken(section.walls))
    except ModelError as error:
        raise error.within("walls") from None
    solid.turn = section.turn
    return solid


def _exact(
    section: Section, nu: float, document: "Document", probes: tuple[complex, ...]
) -> Solution:
    if section.shape in ("circle", "ellipse"):
        from .hand.round import exact_ellipse

        return exact_ellipse(section, nu)
    from .exact.solver import solve_exact

    assert section.outline and isinstance(section.area, Cubature)
    loaded = any(map(_shears_in_combination, document.loads))
    loaded |= bool(document.member and document.member.loads)
    return solve_exact(section.outline, section.area, nu, document.tolerance, loaded, probes)


def _shears_in_combination(case: "LoadCase") -> bool:
    """Whether the case's peaks depend on shear stresses other than the peak of torsion."""
    return bool(case.Vx or case.Vy or case.Tw or (case.T and (case.Mx or case.My or case.B)))


def _sharp_corners(section: Section, hand: Solution) -> Notice:
    assert section.outline
    corners = section.outline.edges.start[section.outline.sharp]
    places = ", ".join(place(z) for z in corners[:4])
    places += f" and {len(corners) - 4} more" if len(corners) > 4 else ""
    outcome = "Wt and shear peaks are the hand method's" if hand.Wt else "Torsion has no peak"
    remedy = "give r" if "r" in section.parameters else "give a polygon or drawing a fillet"
    return Notice(
        "sharp-corner",
        f"The shear stress is infinite at the sharp re-entrant corner{'s' * (len(corners) > 1)} "
        f"{places}. {outcome}; for the true peak, {remedy}.",
    )


def _facets(section: Section) -> list[Notice]:
    assert section.outline
    count = int((section.outline.faceted & (abs(section.outline.turn) > 1e-3)).sum())
    message = f"{count} slight corners are read as a curve: stress is averaged across each."
    return [Notice("faceted-curve", message)] if count else []

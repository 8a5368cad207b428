"""Frozen results. Each field declares its symbol, dimension and description once.

Tables, JSON, CSV and checks all follow from these declarations. Values are in the document's
units; None means that the value does not exist or that no method could give it.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar, dataclass_transform

from . import dimensions as dim
from .dimensions import Dimension
from .errors import Notice, Problem
from .plain import INTERNAL, plain

FORMAT = 1
Point = tuple[float, float]
Record = TypeVar("Record")


class About(NamedTuple):
    """What a field means. `dimension` is None for text; angles are radians unless `degrees`."""

    symbol: str
    description: str
    dimension: Dimension | None
    degrees: bool = False


def declare(
    symbol: str, description: str, dimension: Dimension | None = dim.NUMBER, degrees: bool = False
) -> Any:
    return field(default=None, metadata={"about": About(symbol, description, dimension, degrees)})


@dataclass_transform(kw_only_default=True, eq_default=False)
def record(cls: type[Record]) -> type[Record]:
    # Generating a docstring and a repr for each class would slow every start.
    cls.__doc__ = cls.__doc__ or cls.__name__
    cls.__repr__ = _shown  # type: ignore[method-assign]
    return dataclass(frozen=True, kw_only=True, eq=False, repr=False)(cls)


def _shown(result: Any) -> str:
    values = (f"{name}={value!r}" for name, value in vars(result).items())
    return f"{type(result).__name__}({', '.join(values)})"


@record
class TorsionShear:
    """The constants on which methods differ."""

    J: float | None = declare("J", "Torsion constant", dim.INERTIA)
    Wt: float | None = declare("Wt", "Torsion modulus", dim.MODULUS)
    Cw: float | None = declare("Cw", "Warping constant", dim.WARPING)
    xs: float | None = declare("xs", "Shear centre, x", dim.LENGTH)
    ys: float | None = declare("ys", "Shear centre, y", dim.LENGTH)
    chi_x: float | None = declare("χx", "Shear factor along x")
    chi_y: float | None = declare("χy", "Shear factor along y")
    chi_xy: float | None = declare("χxy", "Coupled shear factor")


@record
class MethodResult(TorsionShear):
    theory: str | None = declare("", "Theory", None)
    K1: float | None = declare("K1", "Stiffness coefficient")
    K2: float | None = declare("K2", "Stress coefficient")
    # Both are keyed by the constant's name. They are relative to the exact value, and to the
    # section's size for xs and ys. `error` is the exact solver's estimate of its own error.
    error: Mapping[str, float | None] | None = None
    difference: Mapping[str, float | None] | None = None


@record
class SectionResult(TorsionShear):
    A: float = declare("A", "Area", dim.AREA)
    perimeter: float | None = declare("P", "Perimeter", dim.LENGTH)
    cx: float = declare("cx", "Centroid, x", dim.LENGTH)
    cy: float = declare("cy", "Centroid, y", dim.LENGTH)
    Ix: float = declare("Ix", "Inertia about x", dim.INERTIA)
    Iy: float = declare("Iy", "Inertia about y", dim.INERTIA)
    Ixy: float = declare("Ixy", "Product of inertia", dim.INERTIA)
    Ip: float = declare("Ip", "Polar inertia", dim.INERTIA)
    I1: float = declare("I1", "Major inertia", dim.INERTIA)
    I2: float = declare("I2", "Minor inertia", dim.INERTIA)
    angle: float = declare("α", "Angle from x to axis 1", dim.ANGLE, degrees=True)
    rx: float = declare("rx", "Radius of gyration, x", dim.LENGTH)
    ry: float = declare("ry", "Radius of gyration, y", dim.LENGTH)
    Wel_x: float | None = declare("Wel,x", "Elastic modulus about x", dim.MODULUS)
    Wel_y: float | None = declare("Wel,y", "Elastic modulus about y", dim.MODULUS)
    Wpl_x: float | None = declare("Wpl,x", "Plastic modulus about x", dim.MODULUS)
    Wpl_y: float | None = declare("Wpl,y", "Plastic modulus about y", dim.MODULUS)
    q: float | None = declare("q", "Torsion factor Ip/J")
    x0: float | None = declare("x0", "Shear centre offset, x", dim.LENGTH)
    y0: float | None = declare("y0", "Shear centre offset, y", dim.LENGTH)
    r0: float | None = declare("r0", "Polar radius of gyration", dim.LENGTH)
    Asx: float | None = declare("Asx", "Shear area along x", dim.AREA)
    Asy: float | None = declare("Asy", "Shear area along y", dim.AREA)
    beta_x: float | None = declare("βx", "Monosymmetry, about x", dim.LENGTH)
    beta_y: float | None = declare("βy", "Monosymmetry, about y", dim.LENGTH)
    In: float | None = declare("In", "Second-order constant", dim.WARPING)
    cells: int | None = declare("n", "Closed cells")
    method: str = declare("", "Governing method", None)
    Wt_method: str | None = declare("", "Method of Wt", None)


@record
class PointResult:
    x: float = declare("x", "Position, x", dim.LENGTH)
    y: float = declare("y", "Position, y", dim.LENGTH)
    sigma: float | None = declare("σ", "Normal stress", dim.STRESS)
    tau_x: float | None = declare("τx", "Shear stress along x", dim.STRESS)
    tau_y: float | None = declare("τy", "Shear stress along y", dim.STRESS)
    tau: float | None = declare("τ", "Shear stress", dim.STRESS)
    von_mises: float | None = declare("σvm", "Von Mises stress", dim.STRESS)
    s1: float | None = declare("σ1", "Major principal stress", dim.STRESS)
    s2: float | None = declare("σ2", "Minor principal stress", dim.STRESS)
    direction: float | None = declare("φ", "Angle from z to σ1", dim.ANGLE, degrees=True)


@record
class SecondaryResult:
    sigma_max: float | None = declare("σII,max", "Secondary tension", dim.STRESS)
    sigma_min: float | None = declare("σII,min", "Secondary compression", dim.STRESS)
    twist_rate: float | None = declare("θ′II", "Stiffened twist rate", dim.TWIST_RATE)


@record
class WallResult:
    """One wall between joints. Flow is positive from `start` to `end`."""

    start: Point = declare("from", "Start", dim.LENGTH)
    end: Point = declare("to", "End", dim.LENGTH)
    length: float = declare("b", "Length", dim.LENGTH)
    t: float = declare("t", "Mean thickness", dim.LENGTH)
    torque_share: float = declare("share", "Share of the torque")
    flow_start: float = declare("q start", "Flow at the start", dim.LINE_FORCE)
    flow_end: float = declare("q end", "Flow at the end", dim.LINE_FORCE)
    flow_max: float = declare("q max", "Peak flow", dim.LINE_FORCE)
    tau_max: float = declare("τmax", "Peak shear stress", dim.STRESS)


@record
class Forces:
    """Internal forces about the shear centre: T includes the torque of an eccentric shear."""

    N: float = declare("N", "Axial force", dim.FORCE)
    Vx: float = declare("Vx", "Shear along x", dim.FORCE)
    Vy: float = declare("Vy", "Shear along y", dim.FORCE)
    Mx: float = declare("Mx", "Moment about x", dim.MOMENT)
    My: float = declare("My", "Moment about y", dim.MOMENT)
    T: float = declare("T", "Saint-Venant torque", dim.MOMENT)
    Tw: float = declare("Tw", "Warping torque", dim.MOMENT)
    B: float = declare("B", "Bimoment", dim.BIMOMENT)


@record
class LoadResult:
    name: str = declare("", "Load case", None)
    forces: Forces
    twist_rate: float | None = declare("θ′", "Twist rate", dim.TWIST_RATE)
    sigma_max: float | None = declare("σmax", "Largest normal stress", dim.STRESS)
    sigma_min: float | None = declare("σmin", "Smallest normal stress", dim.STRESS)
    tau_max: float | None = declare("τmax", "Peak shear stress", dim.STRESS)
    von_mises_max: float | None = declare("σvm", "Peak von Mises stress", dim.STRESS)
    s1_max: float | None = declare("σ1", "Largest principal stress", dim.STRESS)
    s2_min: float | None = declare("σ2", "Smallest principal stress", dim.STRESS)
    utilisation: float | None = declare("η", "Utilisation σvm/fy")
    method: str | None = declare("", "Method of the shear peaks", None)
    # `at` and `peaks` are keyed by the peak's name, from sigma_max to s2_min.
    at: Mapping[str, Point | None] = declare("at", "Place of the peak", dim.LENGTH)
    peaks: Mapping[str, PointResult | None]
    shear_strain: Point | None = declare("γ", "Mean shear strain")
    points: Mapping[str, PointResult]
    secondary: SecondaryResult
    flow_max: float | None = declare("qmax", "Peak shear flow", dim.LINE_FORCE)
    cell_flows: tuple[float, ...] | None = declare("q", "Flow in each cell", dim.LINE_FORCE)
    walls: tuple[WallResult, ...] | None = None


@record
class Station:
    """The state of a member at one z."""

    z: float = declare("z", "Position", dim.LENGTH)
    twist: float = declare("θ", "Twist", dim.ANGLE)
    u: float = declare("u", "Deflection along x", dim.LENGTH)
    v: float = declare("v", "Deflection along y", dim.LENGTH)
    N: float = declare("N", "Axial force", dim.FORCE)
    Vx: float = declare("Vx", "Shear along x", dim.FORCE)
    Vy: float = declare("Vy", "Shear along y", dim.FORCE)
    Mx: float = declare("Mx", "Moment about x", dim.MOMENT)
    My: float = declare("My", "Moment about y", dim.MOMENT)
    T_sv: float = declare("Tsv", "Saint-Venant torque", dim.MOMENT)
    T_w: float = declare("Tw", "Warping torque", dim.MOMENT)
    B: float = declare("B", "Bimoment", dim.BIMOMENT)
    sigma_max: float | None = declare("|σ|", "Peak normal stress", dim.STRESS)
    tau_max: float | None = declare("τmax", "Peak shear stress", dim.STRESS)
    von_mises_max: float | None = declare("σvm", "Peak von Mises stress", dim.STRESS)
    # The buckled shape at load_factor, or at F_cr if the loads buckle nothing, to any scale.
    mode_u: float | None = declare("ū", "Buckled shape along x", dim.LENGTH)
    mode_v: float | None = declare("v̄", "Buckled shape along y", dim.LENGTH)
    mode_twist: float | None = declare("θ̄", "Buckled shape, twist", dim.ANGLE)


@record
class MemberResult:
    F_major: float | None = declare("F1", "Euler load, major axis", dim.FORCE)
    F_minor: float | None = declare("F2", "Euler load, minor axis", dim.FORCE)
    F_torsional: float | None = declare("Fθ", "Torsional buckling load", dim.FORCE)
    roots: tuple[float, ...] | None = declare("F", "Roots of the cubic", dim.FORCE)
    F_cr: float | None = declare("Fcr", "Critical compression", dim.FORCE)
    mode: str | None = declare("", "Buckling mode", None)
    load_factor: float | None = declare("λcr", "Buckling load factor")
    M_cr: float | None = declare("Mcr", "Critical moment", dim.MOMENT)
    twist_max: float | None = declare("θmax", "Peak twist", dim.ANGLE)
    B_max: float | None = declare("Bmax", "Peak bimoment", dim.BIMOMENT)
    T_sv_max: float | None = declare("Tsv,max", "Peak Saint-Venant torque", dim.MOMENT)
    T_w_max: float | None = declare("Tw,max", "Peak warping torque", dim.MOMENT)
    deflection_max: float | None = declare("δmax", "Peak deflection", dim.LENGTH)
    sigma_max: float | None = declare("|σ|max", "Peak normal stress", dim.STRESS)
    tau_max: float | None = declare("τmax", "Peak shear stress", dim.STRESS)
    von_mises_max: float | None = declare("σvm", "Peak von Mises stress", dim.STRESS)
    utilisation: float | None = declare("η", "Utilisation σvm/fy")
    method: str | None = declare("", "Method of the shear peaks", None)
    # Keyed by the name of the maximum: its z, and for a stress its point in the section.
    z_at: Mapping[str, float | None] = declare("z", "Station of the peak", dim.LENGTH)
    at: Mapping[str, Point | None] = declare("at", "Place of the peak", dim.LENGTH)
    stations: tuple[Station, ...] = ()


@record
class CheckResult:
    """A check, with the worst value it met. `name` is the full path of that value."""

    check: str
    name: str
    value: float | None
    limit: float
    tolerance: float | None = None
    passed: bool
    reason: str | None = None
    dimension: Dimension = field(metadata=INTERNAL)
    degrees: bool = field(default=False, metadata=INTERNAL)


@record
class Result:
    """One analysis. With status `error`, `errors` says why and the rest may be missing."""

    format: int = FORMAT
    name: str | None = None
    source: Mapping[str, Any]
    units: Mapping[str, str]
    parameters: Mapping[str, Any] = field(default_factory=dict)
    status: str = "pass"
    section: SectionResult | None = None
    methods: Mapping[str, MethodResult] = field(default_factory=dict)
    loads: tuple[LoadResult, ...] = ()
    governing_load: str | None = None
    member: MemberResult | None = None
    checks: tuple[CheckResult, ...] = ()
    warnings: tuple[Notice, ...] = ()
    notes: tuple[Notice, ...] = ()
    errors: tuple[Problem, ...] = ()
    exit_code: int = field(default=0, metadata=INTERNAL)

    def to_dict(self) -> dict[str, Any]:
        """The mapping that `--format json` writes."""
        return plain(self)

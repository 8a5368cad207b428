"""Elastic buckling by the energy method, for any ends, supports, sections and loads.

With N, Mx and My the first-order forces, the second-order energy is

    ½∫[N(u′² + v′²) + 2N(y0·u′ − x0·v′)θ′ + (N·r0² + Mx·βx − My·βy)θ′²] + ∫(Mx·u″ + My·v″)θ

plus ½(F·a)θ² for a transverse load at a from the shear centre, and −Fz(ey·u′ − ex·v′)θ for an
axial load at e from the centroid.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from ..errors import ComputationError
from ..geometry.edges import dot
from .critical import CriticalLoads, Mode
from .loading import Actions, line_actions
from .mesh import Mesh, bending_mesh, merged, quadrature, twist_mesh
from .model import Bar, Constants, Segment, just_before
from .statics import Field, Statics
from .stiffness import Stiffness, bending_stiffness, twist_stiffness

# The share of the strain energy in an element's last terms; the factor's error is at most
# about a hundred times this.
_SMOOTH = 1e-8
_SETTLED = 1e-6
_ROUND_OFF = 1e-9
_SOFTENING_MARGIN = 3e-6
_MOST_ROUNDS = 60


class _Prestress(NamedTuple):
    forces: Callable[[np.ndarray], tuple[np.ndarray, np.ndarray]]  # z → axial force, moment
    points: Actions


class _Space(NamedTuple):
    """The shapes open to bending (two motions) or to twist (one); none if it is held."""

    mesh: Mesh
    shapes: np.ndarray  # (motions, unknowns, shapes)
    energies: np.ndarray  # (motions, unknowns), of each unknown alone

    @classmethod
    def build(
        cls, bar: Bar, mesh: Mesh, assemble: Callable[[Bar, Mesh], Stiffness] | None, motions: int
    ) -> "_Space":
        size = (motions, mesh.unknowns)
        if assemble is None:
            return cls(mesh, np.zeros((*size, 0)), np.zeros(size))
        stiffness = assemble(bar, mesh)
        return cls(mesh, stiffness.shapes.reshape(*size, -1), stiffness.diagonal.reshape(size))

    def rough(self, amplitudes: np.ndarray) -> np.ndarray:
        energy = (self.energies * (self.shapes @ amplitudes) ** 2).sum(axis=0)
        return energy[self.mesh.tails()].sum(axis=0) > _SMOOTH


def load_factor(statics: Statics) -> Mode | None:
    """The lowest positive multiple of the loads at which the bar buckles, if any does."""

    def forces(z: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        state = statics.state(z)
        return state.axial, state.moment

    bar = statics.bar
    return _lowest_mode(bar, _Prestress(forces, statics.points), bends=not bar.held)


def critical_loads(bar: Bar) -> CriticalLoads:
    bar = bar._replace(loads=())
    torsional = _under_compression(bar, bends=False)
    if bar.held:
        return CriticalLoads(None, None, torsional.factor, torsional)
    return CriticalLoads(*_euler_loads(bar), torsional.factor, _under_compression(bar))


def _under_compression(bar: Bar, bends: bool = True, twists: bool = True) -> Mode:
    def forces(z: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return -np.ones(len(z)), np.zeros(len(z), complex)

    mode = _lowest_mode(bar, _Prestress(forces, Actions.none(np.zeros(0))), bends, twists)
    if mode is None:
        raise ComputationError("the member's critical load was not found")
    return mode


def _euler_loads(bar: Bar) -> tuple[float | None, float]:
    """About the major and the minor axis. Where the two planes interact, only the lowest exists."""
    z, weights = quadrature(bar, bending_mesh(bar))
    section = bar.constants(z)
    mean = Constants(*(values @ weights for values in section))
    axis = mean.major_axis
    axes_turn = abs((section.deviator / axis**2).imag) > 1e-7 * (section.Ix + section.Iy)
    skew = abs((axis**2).imag) > 1e-7 and bar.restraints("x") != bar.restraints("y")
    if axes_turn.any() or skew:
        return None, _under_compression(bar, twists=False).factor
    major, minor = (
        _under_compression(_in_plane(bar, direction), twists=False).factor
        for direction in (1j * axis, axis)
    )
    return major, minor


def _in_plane(bar: Bar, direction: complex) -> Bar:
    """A bar that has, in every plane, this one's inertia and restraints along `direction`."""

    def rounded(section: Constants) -> Constants:
        inertia = section.inertia_along(direction)
        return section._replace(Ix=inertia, Iy=inertia, Ixy=0 * inertia)

    def convert(segment: Segment) -> Segment:
        if (taper := segment.taper) is None:
            return segment._replace(section=rounded(segment.section))
        return segment._replace(taper=lambda s: np.array(rounded(Constants.from_rows(taper(s)))))

    motion = "x" if abs(direction.real) > abs(direction.imag) else "y"
    return bar._replace(
        segments=tuple(map(convert, bar.segments)),
        ends=bar.ends | dict.fromkeys("xy", bar.ends[motion]),
        supports=tuple((z, each) for z, held in bar.supports if held == motion for each in "xy"),
    )


def _lowest_mode(bar: Bar, prestress: _Prestress, bends: bool, twists: bool = True) -> Mode | None:
    """Refines until the mode is smooth in every element, or the factor no longer moves."""
    bending = _Space.build(bar, bending_mesh(bar), bending_stiffness if bends else None, 2)
    twist = _Space.build(bar, twist_mesh(bar), twist_stiffness if twists else None, 1)
    previous = np.inf
    for _ in range(_MOST_ROUNDS):
        values, vectors = np.linalg.eigh(_second_order(bar, prestress, bending, twist))
        if values[0] >= -_ROUND_OFF * abs(values).max():
            return None
        factor = float(-1 / values[0])
        flexural, torsional = np.split(vectors[:, 0], [bending.shapes.shape[2]])
        rough_bending, rough_twist = bending.rough(flexural), twist.rough(torsional)
        rippling = twists & _may_ripple(bar, prestress, twist.mesh, factor)
        smooth = not (rough_bending.any() or rough_twist.any())
        if not rippling.any() and (smooth or abs(previous - factor) < _SETTLED * factor):
            (u, v), (angle,) = bending.shapes @ flexural, twist.shapes @ torsional
            shape = partial(_shape, Field(bending.mesh, u + 1j * v), Field(twist.mesh, angle))
            return Mode(factor, float(torsional @ torsional), shape)
        previous = factor
        if rough_bending.any():
            bending = _Space.build(bar, bending.mesh.refined(rough_bending), bending_stiffness, 2)
        if rough_twist.any() or rippling.any():
            twist = _Space.build(bar, twist.mesh.refined(rough_twist, rippling), twist_stiffness, 1)
    raise ComputationError("the member's buckling load did not converge")


def _shape(deflection: Field, twist: Field, z: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    return deflection(z)[0], twist(z)[0]


def _wagner(section: Constants, axial: np.ndarray, moment: np.ndarray) -> np.ndarray:
    """∫σ·r² dA about the shear centre: what the normal stresses add to GJ."""
    return axial * section.r0_squared - dot(section.beta, moment)


def _second_order(bar: Bar, prestress: _Prestress, bending: _Space, twist: _Space) -> np.ndarray:
    """The matrix of the energy above, over the shapes of bending and then those of twist."""
    z, weights = quadrature(bar, bending.mesh, twist.mesh)
    section = bar.constants(z)
    axial, moment = (weights * values for values in prestress.forces(z))
    line, points = line_actions(bar, z), prestress.points
    # Point loads join the quadrature as points of unit weight.
    both, along = np.append(z, points.z), slice(len(z))
    height = np.append(weights * line.height, points.height)
    lever = np.append(weights * line.lever, points.lever)
    bends, twists = bending.mesh.basis(both), twist.mesh.basis(both)
    angle, rate = twists[0] @ twist.shapes[0], twists[1, along] @ twist.shapes[0]

    flexure = np.zeros((bending.shapes.shape[2],) * 2)
    coupling = np.zeros((len(flexure), angle.shape[1]))
    # Times i, each vector's real part pairs with u and its imaginary part with v.
    for shapes, part in zip(bending.shapes, (np.real, np.imag), strict=True):
        slope, curvature = bends[1] @ shapes, bends[2, along] @ shapes
        flexure += _product(slope[along], axial, slope[along])
        coupling += _product(curvature, part(1j * moment), angle[along])
        coupling -= _product(slope[along], part(1j * axial * section.offset), rate)
        coupling += _product(slope, part(1j * lever), angle)
    torsion = _product(rate, _wagner(section, axial, moment), rate) + _product(angle, height, angle)
    return np.block([[flexure, coupling], [coupling.T, torsion]])


def _product(left: np.ndarray, weights: np.ndarray, right: np.ndarray) -> np.ndarray:
    return (left.T * weights) @ right


def _may_ripple(bar: Bar, prestress: _Prestress, twist: Mesh, factor: float) -> np.ndarray:
    """Elements too long for the short waves of twist that can form where stress overcomes GJ.

    Such a local mode leaves no trace in a smooth one. With Cw = 0, halving these elements
    leads to the local limit, the least GJ/(−∫σ·r² dA) along the bar.
    """
    z = merged(quadrature(bar, twist)[0], twist.nodes[:-1], just_before(twist.nodes[1:]))
    section, element = bar.constants(z), twist.element_at(z)
    excess = -factor * _wagner(section, *prestress.forces(z))
    excess -= (1 + _SOFTENING_MARGIN) * bar.G * section.J
    short = excess * (twist.sizes / twist.terms)[element] ** 2 > bar.E * section.Cw
    return np.bincount(element, short, len(twist.terms)) > 0

"""First-order deflection and twist. Internal forces come from equilibrium with the reactions."""

from typing import NamedTuple

import numpy as np

from ..errors import ComputationError
from .loading import Actions, Resultants, line_actions, point_actions, resultants
from .mesh import Mesh, bending_mesh, merged, quadrature, twist_mesh, warping_length
from .model import Bar, just_before, snapped
from .stiffness import bending_stiffness, twist_restraints, twist_stiffness

# Of an element's last terms; the terms left out are smaller still.
_TOLERANCE = 1e-7
_ROUND_OFF = 1e-10
_MOST_ROUNDS = 40
_INTERVALS, _INTERVALS_PER_ELEMENT = 40, 4


class State(NamedTuple):
    deflection: np.ndarray
    twist: np.ndarray
    axial: np.ndarray
    shear: np.ndarray
    moment: np.ndarray
    saint_venant: np.ndarray
    warping: np.ndarray
    bimoment: np.ndarray

    def forces(self) -> np.ndarray:
        """Rows of N, Vx, Vy, Mx, My, T, Tw, B."""
        bending = (self.shear.real, self.shear.imag, -self.moment.imag, self.moment.real)
        torsion = (self.saint_venant, self.warping, self.bimoment)
        return np.column_stack([self.axial, *bending, *torsion]) + 0.0  # no negative zeros


class Field(NamedTuple):
    mesh: Mesh
    unknowns: np.ndarray

    def __call__(self, z: np.ndarray) -> np.ndarray:
        """Value, slope and curvature."""
        table = self.mesh.basis(z)
        if np.iscomplexobj(self.unknowns):
            return table @ self.unknowns.real + 1j * (table @ self.unknowns.imag)
        return table @ self.unknowns


class Statics:
    """The solved bar. `grid` holds the stations, with both sides of every break."""

    def __init__(self, bar: Bar) -> None:
        self.bar = bar
        self.points = point_actions(bar)
        self._deflection = _bend(bar, self.points)
        self._twist = _twist(bar, self.points)
        self.grid = _grid(bar, merged(self._deflection.mesh.nodes, self._twist.mesh.nodes))
        self._noise = self._round_off(self._raw_state(self.grid))

    def state(self, z: np.ndarray) -> State:
        return State(*map(snapped, self._raw_state(z), self._noise))

    def _raw_state(self, z: np.ndarray) -> State:
        bar, section = self.bar, self.bar.constants(z)
        shear, axial, moment, torque = self._resultants(z)
        twist, rate, curvature = self._twist(z)
        warps = warping_length(bar, z) > 0
        saint_venant = np.where(warps, bar.G * section.J * rate, torque)
        bimoment = np.where(warps, -bar.E * section.Cw * curvature, 0.0)
        deflection = self._deflection(z)[0]
        return State(
            deflection, twist, axial, shear, moment, saint_venant, torque - saint_venant, bimoment
        )

    def _resultants(self, z: np.ndarray) -> Resultants:
        forces = resultants(self.bar, self.points, z)
        if self.bar.held:  # whatever holds the axis takes the bending
            return forces._replace(shear=0 * forces.shear, moment=0 * forces.moment)
        return forces

    def _round_off(self, state: State) -> list[float]:
        peak = {name: float(abs(values).max()) for name, values in state._asdict().items()}
        torque = max(peak["saint_venant"], peak["warping"])
        noise = {name: _ROUND_OFF * size for name, size in peak.items()}
        noise["shear"] = max(noise["shear"], noise["moment"] / self.bar.length)
        # These two come from derivatives of the twist, so they carry its discretisation.
        noise["warping"] = _TOLERANCE / 10 * torque
        noise["bimoment"] = _TOLERANCE * _bimoment_scale(
            self.bar, self.grid, state.bimoment, torque
        )
        return list(noise.values())


def _bend(bar: Bar, points: Actions) -> Field:
    """Solves for the deflection, and adds the reactions to `points`."""
    mesh = bending_mesh(bar)
    for _ in range(_MOST_ROUNDS):
        z, weights = quadrature(bar, mesh)
        line, table, at_points = line_actions(bar, z), mesh.basis(z), mesh.basis(points.z)
        load = (weights * line.force) @ table[0] + (weights * line.moment) @ table[1]
        load += points.force @ at_points[0] + points.moment @ at_points[1]
        if bar.held or not load.any():
            return Field(mesh, 0 * load)
        solution, reactions = bending_stiffness(bar, mesh).solve(np.append(load.real, load.imag))
        unknowns = solution[: mesh.unknowns] + 1j * solution[mesh.unknowns :]
        tails = abs(unknowns[mesh.tails()]).max(axis=0)
        rough = tails > _TOLERANCE * abs(unknowns[mesh.first + np.arange(3)[:, None]]).max()
        if not rough.any():
            _add_bending_reactions(bar, points, reactions)
            return Field(mesh, unknowns)
        mesh = mesh.refined(rough)
    raise ComputationError("the member's deflection did not converge")


def _add_bending_reactions(bar: Bar, points: Actions, reactions: np.ndarray) -> None:
    directions = {"x": 1 + 0j, "y": 1j}
    held = [(*where, directions[motion]) for motion in "xy" for where in bar.restraints(motion)]
    for (z, order, direction), reaction in zip(held, reactions, strict=True):
        (points.moment if order else points.force)[points.z == z] += direction * reaction


def _twist(bar: Bar, points: Actions) -> Field:
    """Solves (E·Cw·θ″)″ − (GJ·θ′)′ = m, and adds the reactions to `points`."""
    mesh = twist_mesh(bar)
    for _ in range(_MOST_ROUNDS):
        z, weights = quadrature(bar, mesh)
        table = mesh.basis(z)
        load = (weights * line_actions(bar, z).torque) @ table[0]
        load += points.torque @ mesh.basis(points.z)[0]
        if not load.any():
            return Field(mesh, load)
        unknowns, reactions = twist_stiffness(bar, mesh).solve(load)
        rough = _rough_in_twist(bar, Field(mesh, unknowns), z, table @ unknowns)
        if not rough.any():
            for (place, order), reaction in zip(twist_restraints(bar), reactions, strict=True):
                points.torque[points.z == place] += 0 if order else reaction
            return Field(mesh, unknowns)
        mesh = mesh.refined(rough)
    raise ComputationError("the member's twist did not converge")


def _rough_in_twist(bar: Bar, twist: Field, z: np.ndarray, values: np.ndarray) -> np.ndarray:
    """The elements whose last terms still show in the twist rate or in the bimoment."""
    mesh, section = twist.mesh, bar.constants(z)
    _, rate, curvature = values
    tails = abs(twist.unknowns[mesh.tails()]).max(axis=0)
    torque = abs(bar.G * section.J * rate).max()
    bimoment = _bimoment_scale(bar, z, bar.E * section.Cw * curvature, torque)
    middles = mesh.nodes[:-1] + mesh.sizes / 2
    warping = bar.E * bar.constants(middles).Cw * (warping_length(bar, middles) > 0)
    in_rate = tails * mesh.sizes / mesh.terms > _TOLERANCE * abs(rate).max()
    return in_rate | (tails * warping > _TOLERANCE * bimoment)


def _bimoment_scale(bar: Bar, z: np.ndarray, bimoment: np.ndarray, torque: float) -> float:
    """The peak bimoment, unless that is itself round-off, as it is in uniform torsion."""
    return max(abs(bimoment).max(), 1e-2 * torque * warping_length(bar, z).max())


def _grid(bar: Bar, nodes: np.ndarray) -> np.ndarray:
    counts = np.maximum(np.round(_INTERVALS * np.diff(nodes) / bar.length), _INTERVALS_PER_ELEMENT)
    inner = [
        np.linspace(start, end, int(count), endpoint=False)
        for start, end, count in zip(nodes[:-1], nodes[1:], counts, strict=True)
    ]
    return merged(*inner, just_before(bar.breaks()[1:]))

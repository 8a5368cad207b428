"""Applied loads referred to the bar's axis, and the internal forces that balance them."""

from typing import NamedTuple

import numpy as np

from ..geometry.edges import cross, dot
from ..geometry.polynomials import gauss
from .model import Bar, Load, just_before, snapped

# A lever arm below this part of r0 is the round-off of a computed shear centre.
_NO_ARM = 1e-7


class Actions(NamedTuple):
    """Loads at each z: forces at the shear centre, with the moments of their offsets."""

    z: np.ndarray
    force: np.ndarray
    axial: np.ndarray
    moment: np.ndarray
    torque: np.ndarray
    height: np.ndarray  # transverse force · its offset from the shear centre
    lever: np.ndarray  # axial force × its offset from the centroid

    @classmethod
    def none(cls, z: np.ndarray) -> "Actions":
        kinds = (complex, float, complex, float, float, complex)
        return cls(z, *(np.zeros(len(z), kind) for kind in kinds))

    def add(self, bar: Bar, load: Load, where: np.ndarray, section_z: np.ndarray) -> None:
        arm, eccentricity = _offsets(bar, load, section_z)
        self.force[where] += load.force
        self.axial[where] += load.axial
        self.moment[where] += load.moment - load.axial * eccentricity
        self.torque[where] += load.torque + cross(arm, load.force)
        self.height[where] += dot(arm, load.force)
        self.lever[where] += load.axial * eccentricity


class Resultants(NamedTuple):
    """Internal forces on the face that looks toward +z."""

    shear: np.ndarray
    axial: np.ndarray
    moment: np.ndarray
    torque: np.ndarray


def _offsets(bar: Bar, load: Load, z: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Where the load acts, from the shear centre and from the centroid."""
    nowhere = np.zeros(len(z), complex)
    if load.at is None:
        return nowhere, nowhere
    section = bar.constants(z)
    eccentricity = nowhere if isinstance(load.at, str) else load.at - section.centroid
    noise = _NO_ARM * np.sqrt(section.r0_squared)
    return snapped(eccentricity - section.offset, noise), snapped(eccentricity, noise)


def point_actions(bar: Bar) -> Actions:
    """At every break. What stands on a restraint goes straight into it, and is left out."""
    actions = Actions.none(bar.breaks())
    for load in bar.loads:
        if load.start == load.end:
            section_z = np.array([max(just_before(load.start), 0.0)])
            actions.add(bar, load, actions.z == load.start, section_z)
    actions.axial[0] = 0
    for motion, part in (("x", np.real), ("y", np.imag)):
        for z, order in bar.restraints(motion):
            part(actions.moment if order else actions.force)[actions.z == z] = 0
    for z, _ in bar.restraints("twist"):
        for values in (actions.torque, actions.height, actions.lever):
            values[actions.z == z] = 0
    return actions


def line_actions(bar: Bar, z: np.ndarray) -> Actions:
    """Per unit length."""
    actions = Actions.none(z)
    for load in bar.loads:
        inside = (load.start <= z) & (z < load.end)
        if inside.any():
            actions.add(bar, load, inside, z[inside])
    return actions


def resultants(bar: Bar, points: Actions, z: np.ndarray) -> Resultants:
    """Of all that lies beyond each z. `points` is at the breaks, and includes the reactions."""
    piece = np.searchsorted(points.z[1:-1], z, side="right")
    per_piece = _about_origin(points)[:, 1:]
    sums = np.zeros((4, len(z)), complex)
    if any(load.start < load.end for load in bar.loads):
        per_piece[:, :-1] += _integrated(bar, points.z[1:-1], points.z[2:])
        sums += _integrated(bar, z, points.z[piece + 1])
    sums += np.cumsum(per_piece[:, ::-1], axis=1)[:, ::-1][:, piece]
    shear, axial, moment, torque = sums
    return Resultants(shear, axial.real, moment - shear * z, torque.real)


def _about_origin(actions: Actions) -> np.ndarray:
    moment = actions.moment + actions.force * actions.z
    return np.array([actions.force, actions.axial, moment, actions.torque])


def _integrated(bar: Bar, start: np.ndarray, end: np.ndarray) -> np.ndarray:
    points, weights = gauss(16 if bar.tapered else 2)
    half = (end - start)[:, None] / 2
    density = _about_origin(line_actions(bar, (start[:, None] + half * (points + 1)).ravel()))
    return (density.reshape(4, len(start), len(points)) * half) @ weights

"""The elastic stiffness in bending and in twist, with the restraints taken out."""

import numpy as np

from ..errors import ModelError
from .mesh import Mesh, quadrature, warping_length
from .model import Bar, just_before

_SMALLEST_PIVOT = 1e-9
# With Cw = 0 many twisted shapes can share one critical load; this makes the smoothest win.
_SMOOTHING = 1e-11


class Stiffness:
    """Of the energy ½|strain·unknowns|². Its square is never formed, which halves the digits lost.

    `shapes` has a column for each motion that the restraints allow, orthonormal in energy. So
    the flexibility is shapes·shapesᵀ, and buckling is an ordinary symmetric eigenproblem.
    """

    def __init__(self, strain: np.ndarray, restraints: np.ndarray) -> None:
        self._strain = strain
        self.diagonal = (strain**2).sum(axis=0)
        self._scale = _scale(self.diagonal, restraints)
        count = len(restraints)
        rotation, triangle = np.linalg.qr((restraints * self._scale).T, mode="complete")
        self._held, self._triangle = rotation[:, :count], triangle[:count]
        allowed = rotation[:, count:] * self._scale[:, None]
        factor = np.asarray(np.linalg.qr(strain @ allowed, mode="r"))
        if abs(factor.diagonal()).min() < _SMALLEST_PIVOT:
            raise ModelError(
                "ends",
                "the member is a mechanism: with these ends and supports, part of it moves freely",
            )
        self.shapes = allowed @ np.linalg.inv(factor)

    def solve(self, load: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The unknowns, and the reaction of each restraint on the bar."""
        unknowns = self.shapes @ (load @ self.shapes)
        unbalanced = self._scale * ((self._strain @ unknowns) @ self._strain - load)
        return unknowns, np.linalg.solve(self._triangle, unbalanced @ self._held)


def _scale(energy: np.ndarray, restraints: np.ndarray) -> np.ndarray:
    """Gives each unknown unit energy, and a rigid one as much say in the restraints as any."""
    rigid = energy == 0
    scale = np.where(rigid, 1.0, energy) ** -0.5
    reach = abs(restraints * scale)
    # A restraint at z = 0 involves rigid motion alone, so it says nothing about scale.
    strongest = reach[:, ~rigid].max(axis=1)
    telling = strongest > 0
    if telling.any():
        say = (reach[telling][:, rigid] / strongest[telling, None]).max(axis=0)
        scale[rigid] = 1 / np.where(say > 0, say, 1.0)
    return scale


def bending_stiffness(bar: Bar, mesh: Mesh) -> Stiffness:
    """The unknowns are those of u, then those of v; likewise the restraints."""
    z, weights = quadrature(bar, mesh)
    section, curvature = bar.constants(z), mesh.basis(z)[2]
    # Iy·u″² + 2Ixy·u″v″ + Ix·v″² as a sum of two squares.
    slant = section.Ixy / section.Iy
    first = _weighted(curvature, bar.E * section.Iy * weights)
    second = _weighted(curvature, bar.E * (section.Ix - slant * section.Ixy) * weights)
    strain = np.block([[first, slant[:, None] * first], [np.zeros_like(second), second]])
    x, y = (_rows(mesh, bar.restraints(motion)) for motion in "xy")
    return Stiffness(strain, np.block([[x, np.zeros_like(x)], [np.zeros_like(y), y]]))


def twist_stiffness(bar: Bar, mesh: Mesh) -> Stiffness:
    z, weights = quadrature(bar, mesh)
    section, (_, rate, curvature) = bar.constants(z), mesh.basis(z)
    uniform, warping = bar.G * section.J, bar.E * section.Cw
    smoothing = _SMOOTHING * uniform * mesh.sizes[mesh.element_at(z)] ** 2
    warping = np.where(warping > 0, warping, smoothing)
    strain = [_weighted(rate, uniform * weights), _weighted(curvature, warping * weights)]
    return Stiffness(np.vstack(strain), _rows(mesh, twist_restraints(bar)))


def _weighted(table: np.ndarray, stiffness: np.ndarray) -> np.ndarray:
    return np.sqrt(stiffness)[:, None] * table


def twist_restraints(bar: Bar) -> list[tuple[float, int]]:
    """A section that does not warp cannot be stopped from warping."""
    warps = warping_length(bar, np.array([0.0, just_before(bar.length)])) > 0
    return [(z, order) for z, order in bar.restraints("twist") if not order or warps[int(z > 0)]]


def _rows(mesh: Mesh, restraints: list[tuple[float, int]]) -> np.ndarray:
    z, orders = zip(*restraints, strict=True)
    return mesh.basis(np.array(z))[list(orders), np.arange(len(z))]

"""The stresses of one discretisation, anywhere in the section and in its own frame."""

from functools import cached_property

import numpy as np

from ..geometry.edges import Array
from ..geometry.outline import TANGENT
from ..geometry.polynomials import LOBATTO, SAMPLES
from .boundary import BoundaryStress, evaluate
from .potentials import TORSION, Potentials

ON_BOUNDARY = 1e-9


class Stresses:
    """Columns of τ are per unit of Vx, Vy, T and Tw; the last is 0 unless `warping` is asked."""

    def __init__(self, potentials: Potentials) -> None:
        self.potentials, self.nodes = potentials, potentials.nodes
        polynomials = potentials.body.polynomials(self.nodes.z)
        self.boundary = BoundaryStress.of(self.nodes, potentials.h, polynomials)

    @cached_property
    def samples(self) -> tuple[Array, Array]:
        """Panel and parameter of the LOBATTO samples of every panel, flat."""
        count = len(self.nodes.order)
        return np.repeat(np.arange(count), SAMPLES), np.tile(LOBATTO, count)

    @cached_property
    def sampled(self) -> Array:
        """(panels, SAMPLES, 3): the stress along the boundary per unit Vx, Vy and T."""
        stress = self.potentials.per_unit_force(self.boundary.at(*self.samples))
        return stress.reshape(-1, SAMPLES, 3)

    def on_boundary(self, panel: Array, t: Array, warping: bool) -> tuple[Array, Array]:
        """τ, and the warping function about the shear centre."""
        potentials, nodes = self.potentials, self.nodes
        stress, u = np.zeros((len(t), 4)), np.zeros(len(t))
        stress[:, :3] = potentials.per_unit_force(self.boundary.at(panel, t))
        if warping:
            along, h, _ = potentials.warping_shear
            stress[:, 3:] = BoundaryStress(nodes, h, along).at(panel, t) / potentials.Cw
            u = evaluate(nodes.coefficients(potentials.warping[:, None]), panel, t)[:, 0]
        return stress * nodes.curves.tangent(t, panel)[:, None], u

    def at(self, z: Array, warping: bool) -> tuple[Array, Array]:
        """As `on_boundary`, at any point. One outside counts as the nearest on the boundary."""
        outline = self.nodes.panels.outline
        panel, t, distance = self.nodes.curves.nearest(z)
        inside = (distance > ON_BOUNDARY) & outline.contains(z)
        tau, u = np.empty((len(z), 4), complex), np.empty(len(z))
        tau[inside], u[inside] = self._inside(z[inside], warping)
        rim = ~inside
        tau[rim], u[rim] = self.on_boundary(panel[rim], t[rim], warping)
        corners = np.flatnonzero((abs(outline.turn) > TANGENT) & ~outline.faceted)
        feet = self.nodes.curves.point(t[rim], panel[rim])
        point, corner = np.nonzero(abs(feet[:, None] - outline.edges.start[corners]) <= ON_BOUNDARY)
        at_corner = np.where(outline.sharp[corners[corner]], np.nan, 0.0)
        tau[np.flatnonzero(rim)[point]] = at_corner[:, None]
        return tau, u

    def _inside(self, z: Array, warping: bool) -> tuple[Array, Array]:
        potentials, nodes = self.potentials, self.nodes
        h, g = potentials.h, potentials.g
        if warping:
            h, g = (
                np.hstack(pair) for pair in zip((h, g), potentials.warping_shear[1:], strict=True)
            )
        # The conjugate of a harmonic function's gradient is analytic, so Cauchy's formula holds.
        analytic = (nodes.derivative(h) + 1j * g) * nodes.tangent.conj()[:, None]
        density = np.column_stack([analytic, self._torsion_potential, np.ones(len(nodes))])
        integrals = potentials.cauchy.apply(density, z)
        values = integrals[:, :-1] / integrals[:, -1:]
        tau, u = np.zeros((len(z), 4), complex), potentials.about_centre(values[:, -1].real, z)
        tau[:, :3] = potentials.per_unit_force(
            values[:, :3].conj() + potentials.body.polynomials(z)
        )
        if warping:
            tau[:, 3] = (values[:, 3].conj() + potentials.volume_gradient(z, u)) / potentials.Cw
        return tau, u

    @cached_property
    def _torsion_potential(self) -> Array:
        """The warping function plus i times its conjugate, but for a constant on each hole."""
        return self.potentials.h[:, TORSION] + 0.5j * abs(self.nodes.z) ** 2

    def membrane(self, z: Array) -> Array:
        """Prandtl's function per unit torque, strictly inside the section."""
        integral = self.potentials.cauchy.apply(self._torsion_potential[:, None], z)[:, 0]
        return (-integral.real / (2 * np.pi) - abs(z) ** 2 / 2) / self.potentials.J

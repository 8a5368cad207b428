"""The stresses of one discretisation, anywhere in the section and in its own frame."""

from functools import cached_property

import numpy as np

from ..geometry.edges import Array, dot
from ..geometry.polynomials import interpolation
from .boundary import boundary_stress
from .grading import IN_CORNER
from .potentials import Potentials

ON_BOUNDARY = 1e-9


class Stresses:
    """Columns of τ are per unit of Vx, Vy, T and Tw; the last is 0 unless `warping` is asked."""

    def __init__(self, potentials: Potentials) -> None:
        self.potentials, self.nodes = potentials, potentials.nodes
        self._boundary: dict[bool, tuple[Array, Array]] = {}

    @cached_property
    def sampled(self) -> Array:
        """(panels, LOBATTO samples, 3): the stress along the boundary per unit Vx, Vy and T."""
        potentials, nodes = self.potentials, self.nodes
        rest = dot(potentials.body.polynomials(nodes.z), nodes.tangent[:, None])
        return potentials.per_unit_force(boundary_stress(nodes, potentials.h, rest))

    def on_boundary(self, warping: bool) -> tuple[Array, Array]:
        """At the samples: the stress along the boundary, and the warping function."""
        if warping not in self._boundary:
            potentials, last = self.potentials, np.zeros_like(self.sampled[..., :1])
            if warping:
                along, h, _ = potentials.warping_shear
                last = boundary_stress(self.nodes, h, along) / potentials.Cw
            u = self.nodes.sampled(potentials.warping[:, None])[..., 0]
            self._boundary[warping] = np.concatenate([self.sampled, last], axis=-1), u
        return self._boundary[warping]

    def at(self, z: Array, warping: bool) -> tuple[Array, Array]:
        """τ and the warping function. A point outside counts as the nearest on the boundary."""
        panel, t, distance = self.nodes.curves.nearest(z)
        inside = (distance > ON_BOUNDARY) & self.nodes.panels.outline.contains(z)
        tau, u = np.empty((len(z), 4), complex), np.empty(len(z))
        tau[inside], u[inside] = self._inside(z[inside], warping)
        tau[~inside], u[~inside] = self._on_rim(panel[~inside], t[~inside], warping)
        # In a corner the stress is 0 if it is convex, and infinite if not.
        outline, edge = self.nodes.panels.outline, self.nodes.panels.edge[panel]
        for vertex in (edge, outline.following[edge]):
            there = (
                abs(z - outline.edges.start[vertex]) <= np.where(inside, 0, distance) + IN_CORNER
            )
            tau[there & outline.corner[vertex]] = 0
            tau[there & outline.sharp[vertex]] = np.nan
        return tau, u

    def _on_rim(self, panel: Array, t: Array, warping: bool) -> tuple[Array, Array]:
        nodes, (stress, u) = self.nodes, self.on_boundary(warping)
        weights = interpolation(nodes.coordinate(t, panel))
        tau = (
            np.einsum("ns,nsf->nf", weights, stress[panel])
            * nodes.curves.tangent(t, panel)[:, None]
        )
        return tau, (weights * u[panel]).sum(axis=1)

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
        return self.potentials.about_centroid + 0.5j * abs(self.nodes.z) ** 2

    def membrane(self, z: Array) -> Array:
        """Prandtl's function per unit torque, strictly inside the section."""
        integral = self.potentials.cauchy.apply(self._torsion_potential[:, None], z)[:, 0]
        return (-integral.real / (2 * np.pi) - abs(z) ** 2 / 2) / self.potentials.J

"""Harmonic functions in several media, joined so that displacement and traction are continuous.

In each medium τ = G·(∇h + P), and the displacement is w = h + q; P and q are known. Green's
identity of every medium, taken at one point z and weighted by its G, sums to

    Σ G·(2π·h(z)·[z is on its boundary] - Im ∮ h dζ/(ζ - z) - ∮ P·n·log|ζ - z| ds) = 0,

since the tractions on the two sides of an interface cancel. So the only unknown is w, once on each
edge. The traction follows afterward from the conjugate of h, which solves a Neumann problem in one
medium. It is taken on the softer side, where a small error of w is a small error of stress.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ..geometry.edges import Array, blocks
from ..geometry.slices import Slices
from .cauchy import Cauchy, single_layer
from .linear import System


class Transmission:
    """`twin` has, for the nodes of all the media in a row, the node at the same place, or -1.

    Functions are (nodes, columns) over that row; `spans` are the media's stretches of it.
    """

    def __init__(self, media: Sequence[Cauchy], shear: Sequence[float], twin: Array) -> None:
        self._media, self._twin = media, twin
        counts = [len(each.nodes) for each in media]
        self.spans = [slice(end - n, end) for n, end in zip(counts, np.cumsum(counts), strict=True)]
        self._shear, index = np.repeat(shear, counts), np.arange(len(twin))
        first, self._unknown = np.unique(
            np.where(twin < 0, index, np.minimum(index, twin)), return_inverse=True
        )
        self._z = np.concatenate([each.z for each in media])[first]
        self._ds = np.concatenate([each.nodes.ds for each in media])
        self._kernels = list(map(self._kernel, media, self.spans))
        other = self._shear[twin]
        self._softer = (twin >= 0) & np.where(
            self._shear == other, index < twin, self._shear < other
        )

    def solve(self, outflow: Array, offset: Array) -> tuple[Array, Array]:
        """h and τ·n/G, from P·n and q. τ·n is 0 on the free faces."""
        matrix = np.zeros((len(self._z), len(self._z)))
        right = np.zeros((len(self._z), outflow.shape[1]))
        for medium, span, kernel in zip(self._media, self.spans, self._kernels, strict=True):
            own, G = self._unknown[span], self._shear[span.start]
            double_layer = -G * kernel.imag
            double_layer[own, np.arange(len(own))] += 2 * np.pi * G
            matrix[:, own] += double_layer
            flux, periods = medium.nodes.running_integral(outflow[span])
            right += G * single_layer(medium.nodes, self._z, (kernel @ flux).real, periods)
            right += double_layer @ offset[span]
        scale = np.bincount(self._unknown, self._shear)[:, None]
        matrix /= scale
        matrix += np.bincount(self._unknown, self._ds)  # fixes the free constant
        h = System(matrix, self._z).solve(right / scale)[self._unknown] - offset
        return h, self._traction(h, outflow)

    def _kernel(self, medium: Cauchy, span: slice) -> Array:
        """(unknowns, the medium's nodes): Cauchy's weights, from inside on its own boundary."""
        kernel, own = np.empty((len(self._z), len(medium.z)), complex), self._unknown[span]
        others = np.setdiff1d(np.arange(len(kernel)), own)
        medium.rows(None, lambda rows, weights: kernel.__setitem__(own[rows], weights))
        medium.rows(
            self._z[others], lambda rows, weights: kernel.__setitem__(others[rows], weights)
        )
        # Outside the medium the integral of 1 is 0, even where round-off blurs a crack's faces.
        nearest = [
            abs(self._z[others[b], None] - medium.z).argmin(axis=1)
            for b in blocks(len(others), len(own))
        ]
        kernel[others, np.concatenate([others[:0], *nearest])] -= kernel.sum(axis=1)[others]
        return kernel

    def _traction(self, h: Array, outflow: Array) -> Array:
        traction = np.zeros_like(h)
        for index, span in enumerate(self.spans):
            if self._softer[span].any():
                slope = self._normal_derivative(index, h[span], outflow)
                traction[span] = (slope + outflow[span]) * self._softer[span, None]
        soft = np.flatnonzero(self._softer)
        stiff = self._twin[soft]
        traction[stiff] = -traction[soft] * (self._shear[soft] / self._shear[stiff])[:, None]
        return traction

    def _normal_derivative(self, index: int, h: Array, outflow: Array) -> Array:
        """∂h/∂n is ∂/∂s of the conjugate, once h has lost its net flux through each loop."""
        nodes = self._media[index].nodes
        kernel = self._kernels[index][self._unknown[self.spans[index]]]
        system = System(2 * np.pi * np.eye(len(nodes)) - kernel.imag + nodes.ds, nodes.z)

        def neumann(flux: Array, periods: Array) -> Array:
            return system.solve(-single_layer(nodes, nodes.z, (kernel @ flux).real, periods))

        even = np.zeros_like(h)
        if len(nodes.loop_start) > 1:
            even = nodes.spread_round_loops(self._net_flux(index, outflow))
            h = h - neumann(*nodes.running_integral(even))
        conjugate = neumann(-h, np.zeros((len(nodes.loop_start), h.shape[1])))
        return even + nodes.balanced_derivative(conjugate)

    def _net_flux(self, index: int, outflow: Array) -> Array:
        """∮∂h/∂n ds round each loop of a medium, from the equilibrium of all within its holes."""
        span, starts = self.spans[index], [span.start for span in self.spans]
        sources = np.add.reduceat(outflow * (self._ds * self._shear)[:, None], starts)
        own = self._media[index].nodes.running_integral(outflow[span])[1]
        holes = -self._within_holes[index] @ sources / self._shear[span.start] - own[1:]
        return np.vstack([-holes.sum(axis=0), holes])

    @cached_property
    def _within_holes(self) -> list[Array]:
        """For each medium, (its holes, media): 1 where that medium lies in the hole."""
        outlines = [each.nodes.panels.outline for each in self._media]
        inner = np.array([outline.inner_point for outline in outlines])
        return [
            np.array([Slices(hole.reversed()).contains(inner) for hole in outline.loops[1:]], float)
            for outline in outlines
        ]

"""Quadrature weights for Cauchy's kernel dζ/(ζ - z), accurate however close z is to a panel."""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise

import numpy as np

from ..geometry.edges import Array, blocks
from ..geometry.polynomials import gauss, legendre
from .discs import within
from .nodes import Nodes
from .operators import to_coefficients

# Across a narrow gap, the last bit of a node's place can spoil an accuracy finer than this.
LAST_BIT_ACCURACY = 1e-12
LAST_MODE = 1e5  # how much smaller than a density its last mode is, at least
WIDEST_ELLIPSE = 60.0  # of Bernstein; panels of the lowest order would otherwise be near everything
PAIRS_AT_ONCE = 3000  # of point and panel; so that their tables stay in the processor's cache


class Kernel:
    """Gauss's rule far from a panel and exact moments near it, with relative error `accuracy`.

    A density is a polynomial on each panel; with `damped`, once multiplied by `nodes.damping`.
    """

    def __init__(self, nodes: Nodes, accuracy: float, damped: bool = False) -> None:
        self.nodes, self.accuracy, self.damped = nodes, accuracy, damped
        self._dz = nodes.tangent * nodes.ds
        # Gauss's error falls as a power of the Bernstein ellipse through the kernel's pole.
        ellipse = np.minimum(accuracy ** (-1 / (2 * nodes.order - nodes.power)), WIDEST_ELLIPSE)
        self._reach = 2 * (ellipse / 4 + 0.5 + 0.25 / ellipse) ** nodes.power - 1
        self._stable = (accuracy * LAST_MODE / 1e-16) ** (1 / nodes.order)

    def weights(self, z: Array, sources: Array) -> Array:
        """(points, sources). The sources are the nodes of some whole panels, in any order."""
        nodes = self.nodes
        weights = nodes.z[sources] - z[:, None]
        if self.accuracy < LAST_BIT_ACCURACY:
            weights += nodes.rounding[sources]
        with np.errstate(divide="ignore", invalid="ignore"):
            np.divide(self._dz[sources], weights, out=weights)
        for place, exact in self._corrections(z, sources):
            weights.ravel()[place] = exact
        return weights

    def rough_double_layer(self, z: Array, sources: Array) -> Array:
        """The imaginary part of `weights` in single precision, in a third of the time."""
        at, dz = self.nodes.z[sources], self._dz[sources]
        weights, (dx, dy) = (
            np.empty((len(z), len(at)), np.float32),
            np.array([dz.real, dz.imag], np.float32),
        )
        for block in blocks(len(z), len(at), 1 << 15):
            x = (at.real - z.real[block, None]).astype(np.float32)
            y = (at.imag - z.imag[block, None]).astype(np.float32)
            weights[block] = (x * dy - y * dx) / (x * x + y * y + 1e-30)
        for place, exact in self._corrections(z, sources):
            weights.ravel()[place] = exact.imag
        return weights

    def _corrections(self, z: Array, sources: Array) -> Iterator[tuple[Array, Array]]:
        """Flat places in a table of (points, sources) where Gauss's rule fails, and their weights."""
        nodes, column = self.nodes, np.full(len(self.nodes), -1)
        column[sources] = np.arange(len(sources))
        panels = nodes.by_order[column[nodes.first[nodes.by_order]] >= 0]
        row, panel, pole = self._close_pairs(z, panels)
        for some in blocks(len(row), 1, PAIRS_AT_ONCE):
            index, exact = self._near(z[row[some]], panel[some], pole[some])
            held = np.arange(len(index))[:, None] < nodes.order[panel[some]]
            yield (row[some] * len(sources) + column[index])[held], exact[held]

    def _close_pairs(self, z: Array, panels: Array) -> tuple[Array, Array, Array]:
        """Where Gauss's rule cannot serve: point, panel, and the panel's parameter at the point."""
        curves = self.nodes.curves
        radius = self._reach[panels] * curves.length[panels] / 2
        which, row = within(curves.middle[panels], radius, z)
        panel = panels[which]
        pole = curves.parameter(z[row], panel)
        # Seen from near its centre, an arc has its pole far away.
        close = abs(pole) < self._reach[panel] + 1
        return row[close], panel[close], pole[close]

    def _near(self, z: Array, panel: Array, pole: Array) -> tuple[Array, Array]:
        """The nodes and their weights, for pairs of point and panel in rising order.

        Both are (highest order, pairs); past a panel's own order the weights are 0.
        """
        nodes, curves, order = self.nodes, self.nodes.curves, self.nodes.order[panel]
        index = nodes.slots.T[: order[-1]].take(panel, axis=1)
        rule = nodes.rule.T[: order[-1]].take(panel, axis=1)
        weights = _at_nodes(self._moments(pole, panel), order)
        if self.damped:
            weights *= nodes.own_damping[index]
        if len(arcs := curves.sweep[panel].nonzero()[0]):
            own, sweep = index[:, arcs], curves.sweep[panel[arcs]]
            dt = rule[:, arcs] * nodes.stretch[own]
            weights[:, arcs] += dt * _arc_remainder(nodes.t[own] - pole[arcs], sweep)
        # Totals from the ends that neighbours share leave no crack of round-off between them.
        seen = (curves.end[panel] - z) / (curves.start[panel] - z)
        leak = np.arctan2(seen.imag, seen.real) - weights.imag.sum(axis=0)
        weights.imag += rule * ((leak - np.pi * np.rint(leak / np.pi)) / 2)
        return index, weights

    def _moments(self, pole: Array, panel: Array) -> Array:
        """(highest order, pairs): ∫Pk(s)dt/(t - pole), over the damping if there is one."""
        nodes, power = self.nodes, self.nodes.power[panel]
        # dt/(t - pole) is the sum of ds/(s - root), over as many roots as the panel's power.
        second, third = (power > 1).nonzero()[0], (power > 2).nonzero()[0]
        roots, corner = pole.copy(), nodes.corner[panel]
        share, exponent = (1 - corner[second] * pole[second]) / 2, 1 / power[second]
        turn = exponent * np.arctan2(share.imag, share.real)
        roots[second] = abs(share) ** exponent * np.exp(1j * turn)
        pair = np.concatenate([np.arange(len(pole)), second, third])
        further = (
            roots[second] * np.exp(2j * np.pi * exponent),
            roots[third] * np.exp(4j * np.pi / 3),
        )
        roots, own = np.concatenate([roots, *further]), panel[pair]
        roots = np.where(power[pair] > 1, corner[pair] * (1 - 2 * roots), roots)
        moments = _legendre_moments(roots, nodes.order[panel[-1]], self._stable[own])
        if self.damped:
            # By partial fractions, each root's term is then over t′(root).
            moments /= np.where(nodes.singular[own], nodes.parameter(roots, own)[1], 1)
        total, others = moments[:, : len(pole)], moments[:, len(pole) :]
        total[:, second] += others[:, : len(second)]
        total[:, third] += others[:, len(second) :]
        return total


def _legendre_moments(poles: Array, highest: int, stable: Array) -> Array:
    """∫Pk(s)ds/(s - pole), with k along a new first axis. They obey Legendre's recurrence.

    That magnifies round-off for a pole outside the Bernstein ellipse `stable`, where a finer Gauss
    rule is exact.
    """
    moments = np.empty((highest, len(poles)), complex)
    x, y = poles.real.copy(), poles.imag.copy()
    square = y * y + 1e-300
    moments[0].real = np.log(((x - 1) ** 2 + square) / ((x + 1) ** 2 + square)) / 2
    moments[0].imag = np.arctan2(2 * y, (x - 1) * (x + 1) + y * y)
    moments[1] = 2 + poles * moments[0]
    reals = moments.view(float)
    for k in range(1, highest - 1):
        np.multiply(poles, moments[k], out=moments[k + 1])
        reals[k + 1] *= (2 * k + 1) / (k + 1)
        reals[k + 1] -= k / (k + 1) * reals[k - 1]
    far = x * x / (stable + 1 / stable) ** 2 + square / (stable - 1 / stable) ** 2 > 0.25
    if far.any():
        s, weights = _finer_rule(highest)
        moments[:, far] = _real_product(weights, 1 / (s[:, None] - poles[far]))
    return moments


@cache
def _finer_rule(order: int) -> tuple[Array, Array]:
    s, weights = gauss(2 * order + 2)
    return s, legendre(s, order).T * weights


def _at_nodes(moments: Array, order: Array) -> Array:
    """The weights at Gauss nodes that have these moments. Columns come in rising order."""
    weights, orders = np.zeros(moments.shape, complex), range(order[0], order[-1] + 3, 2)
    for count, (low, high) in zip(orders, pairwise(order.searchsorted(orders)), strict=False):
        own = slice(count), slice(low, high)
        weights[own] = _real_product(to_coefficients(count).T, moments[own])
    return weights


def _real_product(real: Array, matrix: Array) -> Array:
    """Half the work of a product of two complex matrices."""
    return (real @ matrix.view(float)).view(complex)


def _arc_remainder(offset: Array, sweep: Array) -> Array:
    """What an arc's kernel adds to 1/(t - pole): with a = sweep/4, a·(i + cot x - 1/x)."""
    x = sweep / 4 * offset
    s = x * x
    # Lambert's continued fraction for cot x - 1/x, cut off where it is exact for |x| < 1.
    smooth = -x * (
        (11486475 + s * (-810810 + s * (12870 - 44 * s)))
        / (34459425 + s * (-4729725 + s * (135135 + s * (-990 + s))))
    )
    if (large := abs(s) > 1).any():
        smooth[large] = 1 / np.tan(x[large]) - 1 / x[large]
    return sweep / 4 * (1j + smooth)

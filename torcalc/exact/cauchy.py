"""The Cauchy integral ∮f(ζ)dζ/(ζ - z), accurate however close z is to the boundary.

It is the only kernel needed: its imaginary part is the double layer, and its real part is the
single layer integrated by parts.
"""

from collections.abc import Iterator

import numpy as np

from ..geometry.edges import Array, blocks
from ..geometry.polynomials import gauss
from .nodes import Nodes, to_coefficients


class Cauchy:
    """Quadrature weights with relative error `accuracy`. Columns follow `nodes.orbits`."""

    def __init__(self, nodes: Nodes, accuracy: float) -> None:
        self.nodes, self.accuracy = nodes, accuracy
        self.sources = nodes.orbits.ravel()
        self.column = np.argsort(self.sources)
        self.z = nodes.z[self.sources]
        self.dz = (nodes.tangent * nodes.ds)[self.sources]

    def rows(self, z: Array, own: Array | None = None) -> Iterator[tuple[slice, Array]]:
        """The weights for a few points at a time. If they are nodes, `own` says which."""
        for batch in blocks(len(z), len(self.nodes.order)):
            near = [self._near_weights(z[batch], order) for order in self.nodes.groups]
            for block in blocks(batch.stop - batch.start, len(self.z), 1 << 15):
                span = slice(batch.start + block.start, batch.start + block.stop)
                weights = self.z - z[span, None]
                with np.errstate(divide="ignore", invalid="ignore"):
                    np.divide(self.dz, weights, out=weights)
                for row, columns, exact in near:
                    low, high = np.searchsorted(row, (block.start, block.stop))
                    weights[row[low:high, None] - block.start, columns[low:high]] = exact[low:high]
                if own is not None:
                    # The limit from inside, where the integral of 1 is 2πi.
                    diagonal = np.arange(len(weights)), self.column[own[span]]
                    weights[diagonal] = 0
                    weights[diagonal] = 2j * np.pi - weights.sum(axis=1)
                yield span, weights

    def apply(self, density: Array, z: Array, own: Array | None = None) -> Array:
        density = density[self.sources].astype(complex)
        result = np.empty((len(z), density.shape[1]), complex)
        for span, weights in self.rows(z, own):
            result[span] = weights @ density
        return result

    def _near_weights(self, z: Array, order: int) -> tuple[Array, Array, Array]:
        """Row, columns and weights for the panels of one order that Gauss's rule cannot serve."""
        curves, (panels, index) = self.nodes.curves, self.nodes.groups[order]
        ellipse = min(self.accuracy ** (-0.5 / order), 60.0)
        reach = curves.length[panels] * (ellipse / 4 + 0.25)
        row, which = np.nonzero(abs(z[:, None] - curves.middle[panels]) < reach)
        pole = curves.parameter(z[row], panels[which])
        # Seen from near its centre, an arc has its pole far away.
        close = abs(pole) < ellipse / 2 + 1
        row, which, pole = row[close], which[close], pole[close]
        weights = _pole_weights(pole, order)
        sweep = curves.sweep[panels[which]]
        arcs = np.flatnonzero(sweep)
        weights[arcs] += _arc_remainder(pole[arcs], sweep[arcs], order)
        return row, self.column[index][which], weights


def single_layer(nodes: Nodes, z: Array, integrated: Array, periods: Array) -> Array:
    """∮σ·log|ζ - z| ds, from the Cauchy integral of σ's running integral and its loop totals."""
    starts = nodes.curves.start[nodes.loop_start]
    return np.log(np.maximum(abs(z[:, None] - starts), 1e-300)) @ periods - integrated.real


def _pole_weights(pole: Array, order: int) -> Array:
    """Weights at Gauss nodes that integrate polynomial/(t - pole) exactly."""
    moments = np.empty((order, len(pole)), complex)
    ratio = (pole - 1) * np.conj(pole + 1)
    moments[0] = np.log(abs(pole - 1) / abs(pole + 1)) + 1j * np.angle(ratio)
    moments[1] = 2 + pole * moments[0]
    for k in range(1, order - 1):
        moments[k + 1] = (2 * k + 1) / (k + 1) * pole * moments[k] - k / (k + 1) * moments[k - 1]
    return moments.T @ to_coefficients(order)


def _arc_remainder(pole: Array, sweep: Array, order: int) -> Array:
    """Gauss weights times the smooth part of an arc's kernel, which is a·(i + cot x - 1/x)."""
    t, weights = gauss(order)
    a = sweep[:, None] / 4
    x = a * (t - pole[:, None])
    s = x * x
    # Lambert's continued fraction for cot x - 1/x, cut off where it is exact for |x| < 1.
    smooth = -x * (
        (11486475 + s * (-810810 + s * (12870 - 44 * s)))
        / (34459425 + s * (-4729725 + s * (135135 + s * (-990 + s))))
    )
    large = abs(s) > 1
    smooth[large] = 1 / np.tan(x[large]) - 1 / x[large]
    return a * weights * (1j + smooth)

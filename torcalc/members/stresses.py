"""Peak stresses along a member, from its internal forces and its sections' stress fields."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..member.search import find_maxima
from ..member.statics import Statics
from ..member.taper import chebyshev_fractions, interpolation_weights
from ..sections import SolvedSection
from ..solution import FORCES, WARPING
from ..stress.peaks import find_peaks
from .stretches import Stretch

STRESSES = ("sigma_max", "tau_max", "von_mises_max")
_ROUNDS = 2
_NO_STRESS = 1e-200


class Sample(NamedTuple):
    """The peaks at one z and their points, in the order of STRESSES; NaN is unknown."""

    values: np.ndarray
    places: np.ndarray | None = None
    method: str | None = None


class Stresses:
    """Remembers every station that it has been asked about."""

    def __init__(self, statics: Statics, stretches: Sequence[Stretch]) -> None:
        self._statics, self._stretches = statics, stretches
        self.samples: dict[float, Sample] = {}

    def __call__(self, z: np.ndarray) -> np.ndarray:
        """(len(STRESSES), len(z))."""
        missing = np.array([place for place in z.tolist() if place not in self.samples])
        if len(missing):
            self._sample(missing)
        return np.array([self.samples[place].values for place in z.tolist()]).T

    def worst(self, stations: np.ndarray) -> list[float]:
        """The z of each maximum. On a taper, its sample is then that of the very section there."""
        places = find_maxima(self, stations, self(stations), _ROUNDS)[0].tolist()
        for z in places:
            if self.samples[z].places is None:
                at, bar = np.array([z]), self._statics.bar
                index = int(bar.segment_at(at)[0])
                start, end, *_ = bar.segments[index]
                solved = self._stretches[index].solved(round((z - start) / (end - start), 12))
                self.samples[z] = _samples(solved, self._statics.state(at).forces())[0]
        return places

    def _sample(self, z: np.ndarray) -> None:
        bar, forces = self._statics.bar, self._statics.state(z).forces()
        segment = bar.segment_at(z)
        for index in sorted(set(segment.tolist())):
            inside, stretch = segment == index, self._stretches[index]
            start, end, _, taper = bar.segments[index]
            if taper:
                found = _interpolated(stretch, (z[inside] - start) / (end - start), forces[inside])
            else:
                found = _samples(stretch.solved(0.0), forces[inside])
            self.samples.update(zip(z[inside].tolist(), found, strict=True))


def _interpolated(stretch: Stretch, fractions: np.ndarray, forces: np.ndarray) -> list[Sample]:
    """Put each station's forces on every section already solved, and interpolate between those."""
    logarithms = [
        np.log([sample.values + _NO_STRESS for sample in _samples(stretch.solved(node), forces)])
        for node in chebyshev_fractions(stretch.count).tolist()
    ]
    weights = interpolation_weights(stretch.count, fractions)
    values = np.exp((weights[:, :, None] * logarithms).sum(axis=0))
    return [Sample(row) for row in np.where(values < 2 * _NO_STRESS, 0.0, values)]


def _samples(solved: SolvedSection, forces: np.ndarray) -> list[Sample]:
    if not solved.result.Cw:  # as at the round end of a taper from an ellipse
        forces = forces.copy()
        forces[:, FORCES.index("T")] += forces[:, FORCES.index("Tw")]
        forces[:, WARPING] = 0
    peaks = find_peaks(solved.fields, forces)
    tensile = abs(peaks.values["sigma_max"]) >= abs(peaks.values["sigma_min"])
    values, places = (
        np.column_stack(
            [
                np.where(tensile, table["sigma_max"], table["sigma_min"]),
                *(table[name] for name in STRESSES[1:]),
            ]
        )
        for table in (peaks.values, peaks.places)
    )
    return list(map(Sample, abs(values), places, peaks.method))

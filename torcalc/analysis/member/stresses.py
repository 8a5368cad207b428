"""Peak stresses along a member, from its internal forces and its sections' stress fields."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from ...member.search import find_maxima
from ...member.statics import Statics
from ...member.taper import chebyshev_fractions, interpolation_weights
from .sampling import Sample, Sampler
from .stretches import Stretch

_NO_STRESS = 1e-200
_NOWHERE = np.full(3, np.nan, complex)
# Only the place of a maximum rests on the interpolation, so half the solved sections will do.
_FEWEST_SECTIONS = 9


class Stresses:
    """Remembers every station that it has been asked about."""

    def __init__(self, statics: Statics, stretches: Sequence[Stretch]) -> None:
        self._statics, self._bar = statics, statics.bar
        self._sampler = cache(lambda index, at: Sampler(stretches[index].solved(at).fields))
        self._counts = [max(stretch.count // 2 + 1, _FEWEST_SECTIONS) for stretch in stretches]
        self.samples: dict[float, Sample] = {}

    def __call__(self, z: np.ndarray) -> np.ndarray:
        """(len(STRESSES), len(z))."""
        missing = np.array([place for place in z.tolist() if place not in self.samples])
        if len(missing):
            self._scan(missing)
        return np.array([self.samples[place].values for place in z.tolist()]).T

    def worst(self, stations: np.ndarray) -> list[float]:
        """The z of each maximum, whose sample is then final: on a taper, of the section there."""
        places = find_maxima(self, stations, self(stations), rounds=1)[0].tolist()
        for stress, z in enumerate(places):
            if not self.samples[z].final[stress]:
                at = np.array([z])
                index = int(self._bar.segment_at(at)[0])
                start, end, *_ = self._bar.segments[index]
                sampler = self._sampler(index, round((z - start) / (end - start), 12))
                (self.samples[z],) = sampler.search(self._statics.state(at).forces())
        return places

    def _scan(self, z: np.ndarray) -> None:
        forces, segment = self._statics.state(z).forces(), self._bar.segment_at(z)
        for index in sorted(set(segment.tolist())):
            inside = segment == index
            start, end, _, taper = self._bar.segments[index]
            if taper:
                found = self._on_taper(index, (z[inside] - start) / (end - start), forces[inside])
            else:
                found = self._sampler(index, 0.0).scan(forces[inside])
            self.samples.update(zip(z[inside].tolist(), found, strict=True))

    def _on_taper(self, index: int, fractions: np.ndarray, forces: np.ndarray) -> list[Sample]:
        """Put each station's forces on the sections already solved, and interpolate those."""
        count = self._counts[index]
        on_each = [
            [sample.values for sample in self._sampler(index, node).scan(forces)]
            for node in chebyshev_fractions(count).tolist()
        ]
        weights = interpolation_weights(count, fractions)[:, :, None]
        values = np.exp((weights * np.log(np.array(on_each) + _NO_STRESS)).sum(axis=0))
        values[values < 2 * _NO_STRESS] = 0
        return [Sample(row, _NOWHERE, None, np.zeros(len(row), bool)) for row in values]

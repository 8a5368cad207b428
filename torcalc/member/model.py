"""The bar: its sections, restraints and loads."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ..errors import ModelError

MOTIONS = ("x", "y", "twist")
_ORDERS_HELD = {"free": (), "pinned": (0,), "fixed": (0, 1)}


class Constants(NamedTuple):
    """A section in its own x and y. Each value is a number, or an array along the bar."""

    A: Any
    Ix: Any
    Iy: Any
    Ixy: Any
    J: Any
    Cw: Any
    centroid: Any = 0j
    offset: Any = 0j  # from the centroid to the shear centre
    beta: Any = 0j  # βy + i·βx, turned from the principal axes to x and y

    @classmethod
    def from_rows(cls, rows: np.ndarray) -> "Constants":
        return cls(*rows[:6].real, *rows[6:])

    @property
    def r0_squared(self) -> Any:
        return (self.Ix + self.Iy) / self.A + abs(self.offset) ** 2

    @property
    def deviator(self) -> Any:
        """(I1 − I2)/2 in size, at twice the angle from x to axis 1."""
        return (self.Ix - self.Iy) / 2 - 1j * self.Ixy

    @property
    def major_axis(self) -> complex:
        return complex(np.exp(0.5j * np.angle(self.deviator)))

    def inertia_along(self, direction: complex) -> Any:
        """The inertia that resists deflection along a unit vector."""
        x, y = direction.real, direction.imag
        return self.Iy * x * x + 2 * self.Ixy * x * y + self.Ix * y * y


class Segment(NamedTuple):
    """`section` is that at the start; `taper` maps fractions of the length to rows of Constants."""

    start: float
    end: float
    section: Constants
    taper: Callable[[np.ndarray], np.ndarray] | None = None


class Load(NamedTuple):
    """A point load where start == end, and otherwise a load per unit length."""

    start: float
    end: float
    force: complex = 0j
    axial: float = 0.0
    moment: complex = 0j
    torque: float = 0.0
    at: complex | str | None = None  # a point, or "centroid"


class Bar(NamedTuple):
    """`ends` maps each of MOTIONS to its two conditions; `supports` holds (z, motion)."""

    E: float
    G: float
    segments: tuple[Segment, ...]
    ends: dict[str, tuple[str, str]]
    supports: tuple[tuple[float, str], ...] = ()
    loads: tuple[Load, ...] = ()
    held: bool = False

    @property
    def length(self) -> float:
        return self.segments[-1].end

    @property
    def tapered(self) -> bool:
        return any(segment.taper for segment in self.segments)

    @property
    def prismatic(self) -> bool:
        return not self.tapered and len({segment.section for segment in self.segments}) == 1

    def breaks(self) -> np.ndarray:
        """Every z at which a section, a support or a load starts or stops."""
        places = {0.0, *(segment.end for segment in self.segments)}
        places.update(z for z, _ in self.supports)
        places.update(z for load in self.loads for z in (load.start, load.end))
        return np.array(sorted(places))

    def segment_at(self, z: np.ndarray) -> np.ndarray:
        """The index of the segment of each z; a step belongs to the segment that starts there."""
        return np.searchsorted([segment.start for segment in self.segments[1:]], z, side="right")

    def constants(self, z: np.ndarray) -> Constants:
        index = self.segment_at(z)
        rows = np.array([segment.section for segment in self.segments], complex).T[:, index]
        for number, (start, end, _, taper) in enumerate(self.segments):
            if taper:
                inside = index == number
                rows[:, inside] = taper((z[inside] - start) / (end - start))
        return Constants.from_rows(rows)

    def restraints(self, motion: str) -> list[tuple[float, int]]:
        """Each (z, order) at which a motion (order 0) or its slope (order 1) is held at zero."""
        found = {(z, 0) for z, held in self.supports if held == motion}
        for z, condition in zip((0.0, self.length), self.ends[motion], strict=True):
            found.update((z, order) for order in _ORDERS_HELD[condition])
        return sorted(found)


def refuse_mechanism(bar: Bar) -> None:
    for motion in () if bar.held else ("x", "y"):
        if len(bar.restraints(motion)) < 2:
            raise ModelError(
                "ends",
                f"the member is a mechanism: it can move along {motion} without bending. "
                f"Make one end fixed, or hold {motion} at two places with ends or supports",
            )
    twist = len(bar.restraints("twist"))
    if twist == 0:
        raise ModelError(
            "ends",
            "the member is a mechanism: it can spin about its axis. "
            "Hold the twist at one of the ends or at a support",
        )
    if twist == 1 and not any(segment.section.J or segment.taper for segment in bar.segments):
        raise ModelError(
            "ends",
            "the member is a mechanism: with J = 0 it can twist at a constant rate. "
            "Make one end fixed, or hold the twist at two places with ends or supports",
        )


def just_before(z: Any) -> Any:
    """The near side of a jump; z itself stands for the far side."""
    return np.nextafter(z, -np.inf)


def snapped(values: Any, noise: Any) -> Any:
    """The values with every real or imaginary part below `noise` made exactly zero."""
    if np.iscomplexobj(values):
        return snapped(np.real(values), noise) + 1j * snapped(np.imag(values), noise)
    return np.where(abs(values) <= noise, 0.0, values)

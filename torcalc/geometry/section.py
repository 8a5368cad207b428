"""A cross-section, and the properties that follow from its shape alone."""

import cmath
import contextlib
from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..errors import ModelError, Notice
from .area import Area, Cubature, enclosed, principal_axis
from .edges import Array, Edges
from .outline import Outline
from .slices import Slices
from .walls import WallGraph


class Moduli(NamedTuple):
    Wel_x: float | None = None
    Wel_y: float | None = None
    Wpl_x: float | None = None
    Wpl_y: float | None = None


class Section:
    """A true outline, the mid-lines of its walls, or both; already turned by `rotate` degrees."""

    def __init__(
        self,
        shape: str,
        parameters: Mapping[str, Any],
        outline: Outline | None = None,
        walls: WallGraph | None = None,
        rotate: float = 0.0,
        notices: tuple[Notice, ...] = (),
    ) -> None:
        self.shape, self.parameters, self.notices = shape, parameters, notices
        self.turn = _unit_vector(rotate)
        self.outline = outline.turned(self.turn) if outline and rotate else outline
        self.walls = walls.turned(self.turn) if walls and rotate else walls

    @cached_property
    def boundary(self) -> Edges | None:
        """The edges that enclose the material; for bare walls they overlap at the joints."""
        if self.outline or not self.walls:
            return self.outline.edges if self.outline else None
        from .thickening import bands

        return bands(self.walls)

    @cached_property
    def area(self) -> Area:
        if self.outline:
            return enclosed(self.outline.edges)
        if self.walls:
            return self.walls.cubature(own_inertia=True)
        A, about_x, about_y = (self.parameters[key] for key in ("A", "Ix", "Iy"))
        axis = principal_axis((about_y - about_x) * self.turn**2, about_x + about_y)
        if abs((axis / self.turn).imag) > abs((axis / self.turn).real):
            about_x, about_y = about_y, about_x
        return Area(A, 0j, axis, about_x, about_y)

    @cached_property
    def fibres(self) -> Cubature | None:
        """The area over which second-order effects are taken: for bare walls, the mid-lines."""
        if self.walls and not self.outline:
            return self.walls.cubature(own_inertia=False)
        return self.area if isinstance(self.area, Cubature) else None

    @property
    def size(self) -> float:
        return self.boundary.size if self.boundary else (12 * self.area.Ip / self.area.A) ** 0.5

    @property
    def cells(self) -> int | None:
        if self.outline:
            return len(self.outline.loops) - 1
        return self.walls.cells if self.walls else None

    def distance(self, z: Array) -> Array:
        """From each point to the material. Bare walls are mitred at their joints."""
        if self.outline:
            return self.outline.distance(z)
        assert self.walls and self.boundary
        gap = np.where(Slices(self.boundary).contains(z), 0.0, self.boundary.nearest(z)[2])
        if gap.any():
            from .thickening import thicken

            # Walls too crowded to thicken keep their square ends.
            with contextlib.suppress(ModelError):
                gap = np.minimum(gap, thicken(self.walls).distance(z))
        return gap

    def perimeter(self) -> float | None:
        """Of every boundary, holes included; for bare walls, both faces and free ends."""
        if self.outline or not self.walls:
            return float(self.outline.edges.length.sum()) if self.outline else None
        ends = np.column_stack([self.walls.t_start, self.walls.t_end]).ravel()
        free = self.walls.degree[self.walls.origins] == 1
        return float(2 * self.walls.edges.length.sum() + ends[free].sum())

    def moduli(self) -> Moduli:
        if self.boundary is None:
            return Moduli()
        edges = self.boundary.moved(-self.area.centre)
        low, high = edges.bounds
        return Moduli(
            self.area.Ix / max(high.imag, -low.imag),
            self.area.Iy / max(high.real, -low.real),
            Slices(edges).plastic_modulus(),
            Slices(edges.turned(1j)).plastic_modulus(),
        )


def _unit_vector(degrees: float) -> complex:
    """Exact at the quarter turns."""
    quarters, rest = divmod(degrees, 90)
    return (1, 1j, -1, -1j)[int(quarters) % 4] * cmath.rect(1, np.radians(rest))

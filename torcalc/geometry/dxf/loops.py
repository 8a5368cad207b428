"""Chain loose segments into closed loops, and tell the outline from its holes."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import product

import numpy as np

from torcalc.errors import ModelError, Notice
from torcalc.geometry.dxf.segments import Segment, listing
from torcalc.geometry.edges import place

MOST_LOOPS = 500
_PROBES = 8

Loop = list[Segment]


def closed_loops(segments: list[Segment], tolerance: float) -> tuple[list[Loop], list[Notice]]:
    """The outline, then its holes. Ends closer than `tolerance` are one point."""
    segments, notices = _without_redundant(_snapped(segments, tolerance), tolerance)
    leaving: dict[complex, list[tuple[int, Segment]]] = defaultdict(list)
    for index, segment in enumerate(segments):
        leaving[segment.start].append((index, segment))
        leaving[segment.end].append((index, segment.reversed()))
    _check_joints({point: len(ends) for point, ends in leaving.items()}, tolerance)
    return _nested(list(_follow(segments, leaving))), notices


def _snapped(segments: list[Segment], tolerance: float) -> list[Segment]:
    cells: dict[tuple[int, int], list[complex]] = defaultdict(list)

    def snap(point: complex) -> complex:
        column, row = math.floor(point.real / tolerance), math.floor(point.imag / tolerance)
        around = product(range(column - 1, column + 2), range(row - 1, row + 2))
        near = [other for cell in around for other in cells.get(cell, ())]
        nearest = min(near, key=lambda other: abs(other - point), default=None)
        if nearest is not None and abs(nearest - point) <= tolerance:
            return nearest
        cells[column, row].append(point)
        return point

    # Short segments keep their ends, since moving one would turn them the most.
    ordered = sorted(segments, key=lambda segment: abs(segment.end - segment.start))
    joints = {point: snap(point) for segment in ordered for point in segment[:2]}
    return [Segment(joints[start], joints[end], sweep) for start, end, sweep in segments]


def _without_redundant(
    segments: list[Segment], tolerance: float
) -> tuple[list[Segment], list[Notice]]:
    kept, specks, repeats = [], [], []
    middles: dict[frozenset[complex], list[complex]] = defaultdict(list)
    for segment in segments:
        same_ends = middles[frozenset((segment.start, segment.end))]
        if segment.start == segment.end:
            specks.append(place(segment.start))
        elif any(abs(segment.middle - middle) <= tolerance for middle in same_ends):
            repeats.append(place(segment.middle))
        else:
            kept.append(segment)
            same_ends.append(segment.middle)
    notices = [
        Notice(code, f"dropped {len(places)} {what} at {listing(places)}")
        for code, places, what in (
            ("dxf-zero-length", specks, f"edge(s) shorter than {tolerance:.2g}"),
            ("dxf-duplicate", repeats, "edge(s) drawn twice"),
        )
        if places
    ]
    return kept, notices


def _check_joints(degrees: dict[complex, int], tolerance: float) -> None:
    """In a set of closed loops, exactly two edges meet at every end."""
    faults = []
    if loose := [point for point, degree in degrees.items() if degree == 1]:
        faults.append(
            f"the outline is not closed: {len(loose)} loose end(s) at "
            f"{listing([place(point) for point in loose])}{_smallest_gap(loose, tolerance)}"
        )
    if branches := [place(point) for point, degree in degrees.items() if degree > 2]:
        faults.append(
            f"the outline branches: more than two edges meet at {len(branches)} point(s), "
            f"{listing(branches)}"
        )
    if faults:
        raise ModelError("file", "; ".join(faults) + "; join the ends and remove stray lines")


def _smallest_gap(loose: list[complex], tolerance: float) -> str:
    if len(loose) < 2:
        return ""
    points = np.array(loose)
    gaps = ((np.abs(points[i + 1 :] - points[i]).min(), i) for i in range(len(loose) - 1))
    width, index = min(gaps)
    return (
        f"; the smallest gap is {width:.3g} wide, at {place(loose[index])}, "
        f"and only gaps up to {tolerance:.2g} are closed"
    )


def _follow(
    segments: list[Segment], leaving: dict[complex, list[tuple[int, Segment]]]
) -> Iterator[Loop]:
    used: set[int] = set()
    for index, segment in enumerate(segments):
        loop = []
        while index not in used:
            used.add(index)
            loop.append(segment)
            first, second = leaving[segment.end]
            index, segment = second if first[0] == index else first
        if loop:
            yield loop


def _nested(loops: list[Loop]) -> list[Loop]:
    """A loop inside an even number of others bounds a piece; inside an odd number, a hole."""
    if not 0 < len(loops) <= MOST_LOOPS:
        raise ModelError(
            "file", f"the drawing has {len(loops)} closed loops, and 1 to {MOST_LOOPS} are read"
        )
    depths = list(_depths(loops))
    pieces = [loop for loop, depth in zip(loops, depths, strict=True) if depth % 2 == 0]
    if len(pieces) > 1:
        raise ModelError(
            "file",
            f"the drawing holds {len(pieces)} separate pieces, {listing([*map(_box, pieces)])}; "
            "a section is one piece, so join them or draw one alone",
        )
    return [loop for _, loop in sorted(zip(depths, loops, strict=True), key=lambda pair: pair[0])]


def _depths(loops: list[Loop]) -> Iterator[int]:
    """How many other loops surround each loop, judged at a few of its points."""
    start, end, sweep = np.array([segment for loop in loops for segment in loop]).T
    offsets = np.cumsum([0, *map(len, loops[:-1])])
    for index, loop in enumerate(loops):
        probed = loop[:: math.ceil(len(loop) / _PROBES)]
        probes = np.array([[half.middle] for segment in probed for half in segment.halves()])
        angles = _angles_subtended(start - probes, end - probes, sweep.real)
        inside = np.abs(np.add.reduceat(angles, offsets, axis=1)) > math.pi
        inside[:, index] = False
        for other in np.flatnonzero(inside.any(axis=0) & ~inside.all(axis=0)):
            raise ModelError(
                "file",
                f"the loop {_box(loop)} crosses or touches the loop {_box(loops[other])}; "
                "trim them into one outline with its holes",
            )
        yield int(inside[0].sum())


def _angles_subtended(start: np.ndarray, end: np.ndarray, sweep: np.ndarray) -> np.ndarray:
    """The angle of each edge seen from the origin: its chord's, ±2π from between arc and chord."""
    angles = np.angle(end * start.conj())
    between = (angles * sweep < 0) & (np.abs(angles) > math.pi - np.abs(sweep) / 2)
    return angles + 2 * math.pi * np.sign(sweep) * between


def _box(loop: Loop) -> str:
    points = np.array([point for segment in loop for point in (segment.start, segment.middle)])
    low = complex(points.real.min(), points.imag.min())
    high = complex(points.real.max(), points.imag.max())
    return f"from {place(low)} to {place(high)}"

"""A section's outline from a DXF drawing. Importing this package imports ezdxf, which is slow."""

import math
from pathlib import Path

import numpy as np

from torcalc.errors import ModelError, Notice
from torcalc.geometry.dxf.biarcs import fit_arcs
from torcalc.geometry.dxf.contents import Contents
from torcalc.geometry.dxf.entities import Trace
from torcalc.geometry.dxf.loops import Loop, closed_loops
from torcalc.geometry.dxf.segments import Segment, check_count, listing
from torcalc.geometry.dxf.source import declared_unit, open_drawing
from torcalc.geometry.edges import Edges

__all__ = ["read_drawing"]

# Of the drawing's diagonal: the widest gap that is closed, and the largest error of a fitted arc.
TOLERANCE = 2e-5
_FINEST_DETAIL = 1e-9  # of the coordinates; below it, floats no longer hold the shape


def read_drawing(
    path: Path, layers: list[str] | None, unit_metres: float | None, target_metres: float
) -> tuple[list[Edges], list[Notice]]:
    """The closed loops of a drawing in the target unit, the outer one first, and any warnings.

    `unit_metres` overrides the unit in the drawing's header. Messages quote the drawing's own
    coordinates, so that they can be found in a CAD program.
    """
    drawing, notices = open_drawing(path)
    contents = _contents(drawing, layers)
    size = _diagonal(contents.traces)
    tolerance = TOLERANCE * size
    try:
        loops, dropped = closed_loops(_segments(contents.traces, tolerance), tolerance)
    except ModelError as error:
        raise _with_layer_hint(error, contents.layers_read) from None
    notices += [*contents.notices(), *dropped, *_level_notices(contents.traces, tolerance)]
    if unit_metres is None:
        unit_metres, doubts = declared_unit(drawing, size, target_metres)
        notices += doubts
    return [_edges(loop, unit_metres / target_metres) for loop in loops], notices


def _contents(drawing: object, layers: list[str] | None) -> Contents:
    try:
        with np.errstate(over="raise", invalid="raise", divide="raise"):
            return Contents(drawing, layers)
    except ModelError:
        raise
    except Exception as error:  # ezdxf does not check what it loads, so anything may fail
        raise ModelError("file", f"the drawing is damaged ({error!r}); export it again") from error


def _diagonal(traces: list[Trace]) -> float:
    on_segments = [p for t in traces for s in t.segments for p in (s.start, s.middle, s.end)]
    on_curves = [span.points for trace in traces for curve in trace.curves for span in curve]
    points = np.concatenate([on_segments, *on_curves])
    size = math.hypot(np.ptp(points.real), np.ptp(points.imag)) if len(points) else 0.0
    if size <= _FINEST_DETAIL * np.abs(points).max(initial=_FINEST_DETAIL):
        raise ModelError("file", "the drawing has no extent, or lies too far from its origin")
    return size


def _segments(traces: list[Trace], tolerance: float) -> list[Segment]:
    """Every line and arc; none is over half a circle, so ends that meet mean a speck."""
    segments: list[Segment] = []
    for trace in traces:
        for segment in trace.segments:
            segments += segment.halves() if abs(segment.sweep) > 1.01 * math.pi else [segment]
        for curve in trace.curves:
            segments += fit_arcs(curve, tolerance)
        check_count(len(segments))
    return segments


def _with_layer_hint(error: ModelError, layers: set[str]) -> ModelError:
    if len(layers) < 2:
        return error
    names = listing([repr(layer) for layer in sorted(layers)])
    return ModelError(error.key, f"{error.message} (`layer` chooses among {names})")


def _level_notices(traces: list[Trace], tolerance: float) -> list[Notice]:
    levels = [trace.elevation for trace in traces]
    if max(levels) - min(levels) <= tolerance:
        return []
    message = f"entities lie from z = {min(levels):.6g} to {max(levels):.6g}, and are seen in plan"
    return [Notice("dxf-levels", message)]


def _edges(loop: Loop, scale: float) -> Edges:
    start, end, sweep = np.array(loop, dtype=complex).T
    return Edges(scale * start, scale * end, sweep.real.copy())

"""Join drawn paths into one wall graph, wherever they touch or cross."""

import heapq
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..errors import ModelError, Notice
from .contacts import close_pairs, contacts
from .edges import Array, Edges, interleaved, place, stretches
from .groups import connected, numbered
from .paths import Vertex, chain, resolution
from .walls import WallGraph, Walls

MAX_JOINTS = 400_000
MAX_CELLS = 3_000


class Path(NamedTuple):
    """A mid-line as drawn. `closed` None means: closed if it ends where it began."""

    vertices: Sequence[Vertex]
    thickness: tuple[float, float]
    closed: bool | None = None


class _DrawnWalls(NamedTuple):
    walls: Walls
    ends: Array  # (paths, 2): the first and last edge of each path that is not closed
    slit: Array  # whether each of those ends where it began
    tolerance: float


def join(paths: Sequence[Path]) -> tuple[WallGraph, list[Notice]]:
    """One connected graph, and warnings about gaps that were bridged or left open."""
    drawing = _draw(paths)
    graph = _connect(drawing)
    moves, notices = _near_misses(graph, drawing)
    if moves:
        graph = _connect(drawing._replace(walls=_moved(drawing, moves)))
    _refuse_impossible(graph, drawing.tolerance)
    _refuse_thick(graph)
    return graph, notices


def join_exactly(paths: Sequence[Path]) -> WallGraph:
    """For mid-lines that a program drew, which need no mending."""
    return _connect(_draw(paths))


def _draw(paths: Sequence[Path]) -> _DrawnWalls:
    z = np.array([complex(x, y) for path in paths for x, y, *_ in path.vertices] or [0j])
    thinnest = min(max(path.thickness) for path in paths)
    # Points are one within a millionth of the drawing, as six typed digits are, if far below t.
    tolerance = max(min(1e-6 * abs(z - z[0]).max(), 1e-3 * thinnest), resolution(z))
    rows: list[tuple[complex, complex, float, float, float]] = []
    ends, slit = [], []
    for index, path in enumerate(paths):
        try:
            edges, closed, meets = _path_edges(path, tolerance)
        except ModelError as error:
            raise error.within(f"{index}.path") from None
        if not closed:
            ends.append((len(rows), len(rows) + len(edges) - 1))
            slit.append(meets)
        thick, change = path.thickness[0], path.thickness[1] - path.thickness[0]
        total, along = sum(edge[3] for edge in edges), 0.0
        for start, end, sweep, length in edges:
            before = thick + change * (along / total)
            along += length
            rows.append((start, end, sweep, before, max(thick + change * (along / total), 0.0)))
    start_, end_, sweep_, t_start, t_end = map(np.array, zip(*rows, strict=True))
    walls = Walls(Edges(start_, end_, sweep_), t_start, t_end)
    return _DrawnWalls(walls, np.array(ends, int).reshape(-1, 2), np.array(slit, bool), tolerance)


def _path_edges(
    path: Path, tolerance: float
) -> tuple[list[tuple[complex, complex, float, float]], bool, bool]:
    """Start, end, sweep and length of each edge; whether the path is closed; if its ends meet."""
    vertices = list(path.vertices)
    if len(vertices) < 2:
        raise ModelError("", "needs at least two different vertices")
    first, last = complex(*vertices[0][:2]), complex(*vertices[-1][:2])
    meets = abs(last - first) <= tolerance
    if meets:
        vertices[-1] = (*vertices[0][:2], *vertices[-1][2:])
    closed = meets if path.closed is None else path.closed
    # Most paths are one straight wall, which needs no arrays.
    if len(vertices) == 2 and not (meets or closed or any(vertices[0][2:] + vertices[1][2:])):
        return [(first, last, 0.0, abs(last - first))], False, False
    edges = chain(vertices, closed)
    columns = (edges.start, edges.end, edges.sweep, edges.length)
    return list(zip(*(column.tolist() for column in columns), strict=True)), closed, meets


def _connect(drawing: _DrawnWalls) -> WallGraph:
    walls, tolerance = drawing.walls, drawing.tolerance
    edges = walls.edges
    found, total = [], 0
    for batch in contacts(edges, tolerance):
        found.append(batch)
        if (total := total + len(batch[0])) > MAX_JOINTS:
            raise ModelError("", f"the walls meet in more than {MAX_JOINTS:,} ways; use fewer")
    i, j, z = (np.concatenate(column) for column in zip(*found, strict=True))
    # A station is a place on an edge: first all the ends, then both sides of each contact.
    every = np.arange(len(edges))
    edge = np.concatenate([every, every, i, j])
    met = edges.foot(z, np.array([i, j]))
    t = np.concatenate([-np.ones(len(edges)), np.ones(len(edges)), *met])
    station, edge, t = _merge_stations(edges, edge, t, tolerance)
    starts, finishes = station[: len(edges)], station[len(edges) : 2 * len(edges)]
    links = station[2 * len(edges) :].reshape(2, -1).T
    first, last = drawing.ends[drawing.slit].T
    slits = np.array([starts[first], finishes[last]]).T
    node = numbered(connected(len(t), _without_slits(links, slits, z)))
    position = np.empty(node.max() + 1, complex)
    position[node] = edges.point(t, edge)
    position[node[finishes]], position[node[starts]] = edges.end, edges.start
    inner = abs(t) < 1
    parts = walls.part(*stretches(len(edges), edge[inner], t[inner]))
    tail, head = node[t < 1], node[t > -1]
    kept = tail != head
    joined = Edges(position[tail], position[head], parts.edges.sweep)[kept]
    pieces = Walls(joined, parts.t_start[kept], parts.t_end[kept])
    graph = WallGraph(pieces, tail[kept], head[kept], node[slits])
    if graph.cells > MAX_CELLS:
        raise ModelError("", f"{graph.cells:,} cells is past the limit of {MAX_CELLS:,}; use fewer")
    return graph


def _merge_stations(
    edges: Edges, edge: Array, t: Array, tolerance: float
) -> tuple[Array, Array, Array]:
    """Number the distinct stations in order along the edges; give each one's edge and t."""
    merge_within = 4 * tolerance / edges.length[edge]
    t = np.where(1 - abs(t) <= merge_within, np.where(t < 0, -1.0, 1.0), t)
    order = np.lexsort((t, edge))
    edge, t, merge_within = edge[order], t[order], merge_within[order]
    step, at_an_end = t[1:] - t[:-1], (t[1:] == 1) | (t[:-1] == -1)
    new = np.ones(len(t), bool)
    new[1:] = (edge[1:] != edge[:-1]) | (step > np.where(at_an_end, 0, merge_within[1:]))
    station = np.empty(len(t), int)
    station[order] = new.cumsum() - 1
    return station, edge[new], t[new]


def _without_slits(links: Array, slits: Array, z: Array) -> Array:
    for slit in slits:
        at_slit = np.isin(links, slit)
        if (stray := at_slit.any(axis=1) & ~at_slit.all(axis=1)).any():
            raise ModelError(
                "",
                f"a wall meets the slit at {place(z[stray][0])}, and could belong to either side; "
                "leave a small gap in the slit path to say which",
            )
        links, z = links[~at_slit.any(axis=1)], z[~at_slit.any(axis=1)]
    return links


def _near_misses(
    graph: WallGraph, drawing: _DrawnWalls
) -> tuple[dict[complex, complex], list[Notice]]:
    """Ends that stop within the thickness of another wall are moved to its mid-line."""
    moves: dict[complex, complex] = {}
    gaps: list[complex] = []
    drawn = drawing.walls.edges
    tips = np.array([drawn.start[drawing.ends[:, 0]], drawn.end[drawing.ends[:, 1]]]).T
    other_tip = {a: b for pair in tips.tolist() for a, b in (pair, pair[::-1])}
    for node, z, wall, foot, inside, t in _near_nodes(graph):
        free = graph.degree[node] == 1
        # Nearness is no slip if the walls already connect close by, as they do round a bend.
        if foot in moves or z in moves or _within(graph, node, wall, (3 if free else 20) * t):
            continue
        own_tip = z in other_tip and abs(other_tip[z] - foot) <= t
        if inside and not own_tip:
            moves[z] = foot
        elif free:
            gaps.append(z)
    notices = []
    if moves:
        z, foot = next(iter(moves.items()))
        more = f", and {len(moves) - 1} more likewise" if len(moves) > 1 else ""
        message = f"The point {place(z)} lies within another wall and was joined to its mid-line"
        notices.append(Notice("walls-joined", f"{message} at {place(foot)}{more}."))
    if gaps := [z for z in gaps if z not in moves and z not in moves.values()]:
        message = f"The wall end at {place(gaps[0])} stops just short of a wall and is left free."
        notices.append(Notice("open-gap", f"{message} To join them, make the mid-lines meet."))
    return moves, notices


def _near_nodes(graph: WallGraph) -> list[tuple[int, complex, int, complex, bool, float]]:
    """Nodes within half a thickness of a wall that does not end there, nearest first."""
    edges = graph.edges
    found: list[tuple[float, int, complex, int, complex, bool, float]] = []
    at_slit = np.bincount(graph.slits.ravel(), minlength=len(graph.degree)) > 0
    for i, j in close_pairs(edges, np.maximum(graph.t_start, graph.t_end) / 2):
        wall = np.concatenate([j, j, i, i])
        half = np.concatenate([2 * i, 2 * i + 1, 2 * j, 2 * j + 1])
        node = graph.origins[half]
        apart = (node != graph.tail[wall]) & (node != graph.head[wall])
        apart &= ~at_slit[node]
        wall, half, node = wall[apart], half[apart], node[apart]
        z = np.where(half % 2, edges.end[half // 2], edges.start[half // 2])
        t, gap = edges.project(z, wall)
        thick = graph.thickness(t, wall)
        if not (near := gap <= thick / 2 * (1 + 1e-6)).any():
            continue
        beyond = (abs(edges.parameter(z, wall).real) - 1) * edges.length[wall] / 2
        inside = beyond <= 1e-6 * thick
        # An end close to the other wall's end goes there, rather than leave a stub.
        t = np.where((1 - abs(t)) * edges.length[wall] <= 0.1 * thick, np.sign(t), t)
        foot = edges.part(wall, t, np.ones(len(t))).start
        foot = np.where(t == 1, edges.end[wall], foot)
        near &= inside | (graph.degree[node] == 1)
        columns = (gap, node, z, wall, foot, inside, thick)
        found += zip(*(column[near].tolist() for column in columns), strict=True)
    return [row[1:] for row in sorted(set(found), key=lambda row: (row[0], row[1], row[3]))]


def _within(graph: WallGraph, node: int, wall: int, reach: float) -> bool:
    """Whether a walk along the walls no longer than `reach` leads from the node to the wall."""
    pending, seen = [(0.0, node)], set()
    while pending:
        walked, here = heapq.heappop(pending)
        if walked > reach:
            return False
        if here in (graph.tail[wall], graph.head[wall]):
            return True
        if here not in seen:
            seen.add(here)
            for half in graph.leaving[here]:
                step = (walked + graph.edges.length[half // 2], graph.origins[half ^ 1])
                heapq.heappush(pending, step)
    return False


def _moved(drawing: _DrawnWalls, moves: dict[complex, complex]) -> Walls:
    edges = drawing.walls.edges
    start, end = edges.start.copy(), edges.end.copy()
    for z, foot in moves.items():
        for ends in (start, end):
            ends[abs(ends - z) <= 2 * drawing.tolerance] = foot
    if (short := abs(end - start) <= drawing.tolerance).any():
        raise ModelError("", f"the wall at {place(start[short][0])} lies within another; remove it")
    return Walls(Edges(start, end, edges.sweep), drawing.walls.t_start, drawing.walls.t_end)


def _refuse_impossible(graph: WallGraph, tolerance: float) -> None:
    edges = graph.edges
    if len(graph.tree) < len(graph.degree) - 1:
        piece = numbered(connected(len(graph.degree), graph.origins.reshape(-1, 2)))[graph.tail]
        places = " and ".join(place(edges.start[np.argmax(piece == k)]) for k in (0, 1))
        raise ModelError(
            "",
            f"the walls form {piece.max() + 1} separate pieces, such as those at {places}; "
            "extend the mid-lines until they meet",
        )
    ends = np.sort(graph.origins.reshape(-1, 2), axis=1)
    order = np.lexsort((np.where(graph.tail < graph.head, 1, -1) * edges.sweep, *ends.T))
    twins = (ends[order[1:]] == ends[order[:-1]]).all(axis=1)
    twins &= abs(edges.middle[order[1:]] - edges.middle[order[:-1]]) <= 4 * tolerance
    if twins.any():
        where = place(edges.middle[order][1:][twins][0])
        raise ModelError("", f"two walls lie on each other at {where}; draw one, as thick as both")
    thickness = interleaved(graph.t_start, graph.t_end)
    if (pinched := (thickness == 0) & (graph.degree[graph.origins] > 1)).any():
        where = place(interleaved(edges.start, edges.end)[pinched][0])
        raise ModelError("", f"the thickness is 0 at the joint {where}; only a free end may be")


def _refuse_thick(graph: WallGraph) -> None:
    edges, thickness = graph.edges, graph.thickness(0.0)
    for thick, room in (
        (abs(edges.curvature) * thickness > 2 * (1 + 1e-9), "the diameter of its bend"),
        (thickness >= edges.size, "the whole section"),
        (_fills_a_cell(graph), "its cell"),
    ):
        if thick.any():
            where = place(edges.middle[thick][0])
            raise ModelError("", f"the wall at {where} is thicker than {room}; check t")


def _fills_a_cell(graph: WallGraph) -> Array:
    """Whether each wall bounds a cell whose walls leave no room inside."""
    lining = graph.round_faces(graph.edges.length * graph.thickness(0.0) / 2 * ~graph.open)
    # The linings overlap in the corners; of a cell that is just full, they count twice its area.
    full = lining >= 2 * graph.face_areas
    full[0] = False
    return full[graph.beside].any(axis=1)

"""Thin walls: a 100-cell box against sectalix, and an open section of ten times the walls."""

import json
import sys
import tempfile
import tracemalloc
from pathlib import Path

from sectalix import ClosedSection, Node, Segment
from timing import best_time, machine, report

import torcalc


def box(cells):
    """The ends and thickness of each wall."""
    flanges = [
        ((100 * k, y), (100 * k + 100, y), 3 + y / 80) for k in range(cells) for y in (0, 80)
    ]
    return flanges + [((100 * k, 0), (100 * k, 80), 2 + k % 3) for k in range(cells + 1)]


def corrugated(count):
    corners = [(20 * k, 30 * (k // 2 % 2)) for k in range(count + 1)]
    return [(corners[k], corners[k + 1], 1) for k in range(count)]


def written(walls, folder):
    path = Path(folder, f"{len(walls)}.yaml")
    rows = (f"    - {{path: {json.dumps([a, b])}, t: {t}}}\n" for a, b, t in walls)
    path.write_text("section:\n  shape: walls\n  walls:\n" + "".join(rows))
    return path


def by_sectalix(walls):
    section = ClosedSection([Segment(Node(*a), Node(*b), t) for a, b, t in walls])
    torsion = section.torsion_properties()
    return torsion.J, torsion.Cw, *section.shear_center


def against_sectalix(folder):
    walls = box(100)
    path = written(walls, folder)
    ours, theirs = torcalc.analyse(path).section, by_sectalix(walls)
    pairs = zip((ours.J, ours.Cw, ours.xs, ours.ys), theirs, strict=True)
    print(f"J, Cw and shear centre differ by at most {max(abs(a / b - 1) for a, b in pairs):.0e}")
    own, peer = (
        best_time(lambda: torcalc.analyse(path), 9),
        best_time(lambda: by_sectalix(walls), 3),
    )
    print(f"301 walls: torcalc, from the file, {1000 * own:.0f} ms; sectalix {1000 * peer:.0f} ms")
    return report("speed over sectalix", peer / own, at_least=10)


def scaling(folder):
    seconds, megabytes = [], []
    for count in (1_000, 10_000):
        path = written(corrugated(count), folder)
        seconds.append(best_time(lambda path=path: torcalc.analyse(path)))
        tracemalloc.start()
        torcalc.analyse(path)
        megabytes.append(tracemalloc.get_traced_memory()[1] / 2**20)
        tracemalloc.stop()
        print(f"{count:6,} open walls: {seconds[-1]:.3f} s, {megabytes[-1]:.1f} MB allocated")
    in_time = report("time, 10,000 / 1,000", seconds[1] / seconds[0], at_most=15)
    return report("memory, 10,000 / 1,000", megabytes[1] / megabytes[0], at_most=15) and in_time


if __name__ == "__main__":
    print(machine())
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(not all([against_sectalix(scratch), scaling(scratch)]))

"""Seeded random outlines of 50 to 130 edges, which are large enough to be compressed."""

import numpy as np
from outlines import disc, polygon, regular


def _heat_sink(rng):
    count, t = int(rng.integers(12, 20)), rng.uniform(0.8, 3)
    pitch, base, height = t * rng.uniform([1.8, 1, 5], [4, 4, 25])
    uneven, taper = rng.choice([0, 0.15]), rng.choice([0, 0.2 * t])
    outline = [(-pitch, base), (-pitch, 0), (pitch * count + t, 0), (pitch * count + t, base)]
    for x in pitch * np.arange(count)[::-1]:
        top = base + height * (1 + uneven * rng.uniform(-1, 1))
        outline += [(x + t, base), (x + t - taper, top), (x + taper, top), (x, base)]
    return polygon(outline, fillet=rng.choice([0, 0.2 * t]))


def _plank(rng):
    """Hollow, with a rib on each cell and webs that may lean."""
    cells, (t, w, h) = int(rng.integers(4, 8)), rng.uniform([1.2, 15, 20], [4, 50, 60])
    r, lean = rng.choice([0, rng.uniform(0.5, 3)]), rng.choice([0, 0.15 * w])
    outline = [(0, h, r / 2), (0, 0, r / 2), (cells * w + t, 0, r / 2), (cells * w + t, h, r / 2)]
    for x in w * (np.arange(cells)[::-1] + rng.uniform(0.3, 0.6, cells)):
        top = h + t * rng.uniform(2, 5)
        outline += [(x + t, h, r / 3), (x + t, top), (x, top), (x, h, r / 3)]
    leans = [0, *(lean * (-1) ** k for k in range(cells - 1)), 0]
    holes = [
        [
            (k * w + t - leans[k], t, r),
            (k * w + w - leans[k + 1], t, r),
            (k * w + w + leans[k + 1], h - 1.2 * t, r),
            (k * w + t + leans[k], h - 1.2 * t, r),
        ]
        for k in range(cells)
    ]
    return polygon(outline, holes)


def _perforated_plate(rng):
    sides, rows = int(rng.choice([0, 0, 4, 6])), int(rng.integers(2, 6))
    columns, radius, stagger = (
        (16 if sides else 40) // rows,
        rng.uniform(1.5, 4.2),
        rng.choice([0, 5]),
    )
    centres = [
        (6 + 10 * i + stagger * (j % 2), 5 + 10 * j) for i in range(columns) for j in range(rows)
    ]
    holes = [regular(sides, radius, *at) if sides else disc(radius, *at) for at in centres]
    w, h = 10 * columns + stagger + rng.uniform(1, 4), 10 * rows + rng.uniform(0, 3)
    return polygon([(0, 0), (w, 0), (w, h), (0, h)], holes)


def _gear(rng):
    teeth = int(rng.integers(15, 25))
    root = 1 - rng.uniform(2, 6) / teeth
    angles = (np.arange(teeth)[:, None] + [0, 0.15, 0.4, 0.55]) * 2 * np.pi / teeth
    z = (np.array([root, 1, 1, root]) * np.exp(1j * angles)).ravel()
    bore = disc(rng.uniform(0.15, 0.4), 0.05, 0.02)
    return polygon(zip(z.real, z.imag, strict=True), [bore], rng.choice([0, 0.1 / teeth]))


def large_outline(seed):
    rng, kinds = np.random.default_rng(seed), (_heat_sink, _plank, _perforated_plate, _gear)
    return kinds[rng.integers(len(kinds))](rng)

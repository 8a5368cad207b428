"""The documents of `speed.py`. Each takes a factor near 1 that alters its proportions."""

from functools import partial

LOADS = {"N": "-50 kN", "Vx": "4 kN", "Vy": "30 kN", "Mx": "9 kN*m", "My": "1 kN*m", "T": "90 N*m"}


def named(shape, h, **sizes):
    return lambda factor: {"section": {"shape": shape, "h": h * factor, **sizes}}


def by_hand(case):
    return lambda factor: case(factor) | {"method": "hand", "material": "S355", "loads": LOADS}


def polygon(outline, holes=(), fillet=0):
    return {"section": {"shape": "polygon", "outline": outline, "holes": holes, "fillet": fillet}}


def heat_sink(fins, factor, fillet=0, uneven=True):
    """Of 4·fins edges before rounding. Uneven fins leave it no symmetry."""
    outline = [(0, 0), (6 * fins - 4, 0)]
    for k in reversed(range(fins)):
        top = 30 * factor + k * 7 % 5 * uneven
        outline += [(6 * k + 2, top), (6 * k, top)] + [(6 * k, 4), (6 * k - 4, 4)] * (k > 0)
    return polygon(outline, fillet=fillet)


def extrusion(cells, factor):
    """A hollow plank with ribs, without symmetry; every hollow is round."""

    def rounded(r, *points):
        return [{"at": point, "r": r} for point in points]

    outline = rounded(1, (0, 0), (30 * cells + 2, 0), (30 * cells + 2, 30))
    for x in range(30 * cells - 30, -1, -30):
        top = 36 * factor + x % 7
        outline += [*rounded(1, (x + 18, 30)), (x + 18, top), (x + 15, top)]
        outline += rounded(1, (x + 15, 30))
    holes = [
        rounded(2, (x + 2, 2), (x + 30, 2), (x + 30, 27), (x + 2, 27))
        for x in range(0, 30 * cells, 30)
    ]
    return polygon(outline + rounded(1, (0, 30)), holes)


def plate(holes, factor):
    """With round holes in rows of five."""
    centres = [(6 + 10 * (k // 5), 5 + 10 * (k % 5)) for k in range(holes)]
    r, width = 3 * factor, 2 * holes + 3
    discs = [[{"at": (x + side, y), "sweep": 180} for side in (r, -r)] for x, y in centres]
    return polygon([(0, 0), (width, 0), (width, 51), (0, 51)], discs)


def grating(factor):
    """With 36 square holes and two axes of symmetry."""
    r, corners = 3 * factor, ((-1, -1), (1, -1), (1, 1), (-1, 1))
    centres = [(6 + 10 * (k // 4), 6 + 10 * (k % 4)) for k in range(36)]
    holes = [[(x + a * r, y + b * r) for a, b in corners] for x, y in centres]
    return polygon([(0, 0), (92, 0), (92, 42), (0, 42)], holes)


def trapezoid_sheet(factor):
    """Of 16 uneven ribs, 0.7 thick and 790 wide."""
    ribs = [(50 * k, 20 * factor + k % 3) for k in range(16)]
    face = [at for x, h in ribs for at in ((x, 0), (x + 15, 0), (x + 25, h), (x + 40, h))]
    return polygon(face + [(x, y + 0.7) for x, y in reversed(face)])


def tapered(factor):
    start, end = (named("i", h, b=150, tw=7, tf=11)(factor)["section"] for h in (500, 250))
    member = {
        "length": "6 m",
        "segments": [{"to": "6 m", "section_end": end}],
        "loads": [{"z": "3 m", "Fy": "-20 kN"}],
    }
    return {"material": "S355", "section": start, "member": member}


EVERYDAY = {
    "IPE 300": named("i", 300, b=150, tw=7.1, tf=10.7, r=15),
    "HEB 200": named("i", 200, b=200, tw=9, tf=15, r=18),
    "channel": named("channel", 200, b=75, tw=8.5, tf=11.5, r=11.5),
    "sharp channel": named("channel", 200, b=75, tw=8.5, tf=11.5),
    "tee": named("tee", 100, b=100, tw=11, tf=11, r=11),
    "angle": named("angle", 150, b=90, t=10, r=12),
    "hollow box": named("box", 200, b=100, t=6, r=12),
    "thin hollow box": named("box", 150, b=50, t=3, r=6),
    "lipped channel": named("lipped-channel", 200, b=70, t=1.5, lip=20, r=3),
    "small lipped channel": named("lipped-channel", 100, b=50, t=2, lip=15, r=3),
}
HAND = {
    f"{name}, by hand": by_hand(EVERYDAY[name])
    for name in ("IPE 300", "channel", "hollow box", "lipped channel")
}
LARGE = {
    "heat sink, sharp": partial(heat_sink, 38),
    "heat sink, rounded": partial(heat_sink, 25, fillet=0.5),
    "ribbed extrusion": partial(extrusion, 10),
    "plate with 75 holes": partial(plate, 75),
}
OTHER_LARGE = {
    "symmetric heat sink": partial(heat_sink, 38, uneven=False),
    "symmetric grating": grating,
    "trapezoid sheet": trapezoid_sheet,
}
GROWING = {"fins": (heat_sink, 10), "holes": (plate, 25)}
WHOLE = {"tapered member": tapered}

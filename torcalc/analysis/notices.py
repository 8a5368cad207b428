"""What the reader must know about the corners of an outline."""

from ..errors import Notice
from ..geometry.edges import place
from ..geometry.section import Section
from ..solution import Solution


def sharp_corners(section: Section, hand: Solution) -> Notice:
    assert section.outline
    corners = section.outline.edges.start[section.outline.sharp]
    places = ", ".join(place(z) for z in corners[:4])
    places += f" and {len(corners) - 4} more" if len(corners) > 4 else ""
    outcome = "Wt and shear peaks are the hand method's" if hand.Wt else "Torsion has no peak"
    remedy = "give r" if "r" in section.parameters else "give a polygon or drawing a fillet"
    return Notice(
        "sharp-corner",
        f"The shear stress is infinite at the sharp re-entrant corner{'s' * (len(corners) > 1)} "
        f"{places}. {outcome}; for the true peak, {remedy}.",
    )


def facets(section: Section) -> list[Notice]:
    assert section.outline
    count = int((section.outline.faceted & (abs(section.outline.turn) > 1e-3)).sum())
    message = f"{count} slight corners are read as a curve: stress is averaged across each."
    return [Notice("faceted-curve", message)] if count else []

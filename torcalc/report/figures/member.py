"""Diagrams along a member."""

from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np

from ... import dimensions as dim
from ...lookup import declarations
from ...results import MemberResult, SectionResult, Station
from ..readable import NEGLIGIBLE, Readable, number
from .canvas import BLUE, GREEN, GREY, RED, Cell, Panel, chart, legend_above

_STYLES = ((BLUE, "-"), (RED, "--"), (GREEN, "-."))
_HEIGHT = 200
_TORSION = {"Twist": ("twist",), "Torques": ("T_sv", "T_w"), "Bimoment": ("B",)}
_BENDING = {"Bending moments": ("Mx", "My"), "Deflection": ("u", "v")}
_STRESSES = {"Peak stresses along the member": ("von_mises_max", "sigma_max", "tau_max")}


def member_panels(
    member: MemberResult, section: SectionResult, readable: Readable
) -> Iterator[Panel]:
    columns = {
        name: np.array([getattr(station, name) for station in member.stations], float)
        for name in declarations(Station)
    }
    across = f"z ({readable.unit(dim.LENGTH).label})"

    def size(*names: str) -> float:
        return max(np.nan_to_num(abs(columns[name])).max() for name in names)

    # A load that misses the shear centre by round-off twists nothing worth a diagram.
    twisted = size("T_sv", "T_w") > NEGLIGIBLE * size("Vx", "Vy") * readable.radius
    for title, names in ((_TORSION if twisted else {}) | _BENDING | _STRESSES).items():
        floor = 1e-9 * size("twist") * readable.radius if "u" in names else 0
        shown = [name for name in names if size(name) > max(NEGLIGIBLE * size(*names), floor)]
        if shown:
            yield _diagram(title, columns, shown, across, readable)
    if size("mode_u", "mode_v", "mode_twist"):
        yield _buckled_shape(member, columns, section.r0 or 0, across, readable)


def _diagram(
    title: str, columns: Mapping[str, np.ndarray], names: list[str], across: str, readable: Readable
) -> Panel:
    abouts, z = [declarations(Station)[name] for name in names], columns["z"]
    peaks = [int(np.nanargmax(abs(columns[name]))) for name in names]
    values = [columns[name][peak] for name, peak in zip(names, peaks, strict=True)]
    unit = readable.unit_for(abouts[0], values)
    caption = "; ".join(
        f"{about.symbol} reaches {unit.quantity(value)} at z = {number(z[peak], trim=True)}"
        for about, value, peak in zip(abouts, values, peaks, strict=True)
    )
    curves = {
        f"{about.symbol}, {about.description.removesuffix(' torque')}"
        if title == "Torques"
        else about.symbol: columns[name] * unit.factor
        for about, name in zip(abouts, names, strict=True)
    }
    up = f"{', '.join(about.symbol for about in abouts)} ({unit.label})"
    return Panel(title, f"{caption}.", partial(_draw, z, curves, across, up), height=_HEIGHT)


def _buckled_shape(
    member: MemberResult,
    columns: Mapping[str, np.ndarray],
    radius: float,
    across: str,
    readable: Readable,
) -> Panel:
    motions = {
        "u, along x": columns["mode_u"],
        "v, along y": columns["mode_v"],
        "r0·θ, twist": columns["mode_twist"] * radius,
    }
    top = max(abs(motion).max() for motion in motions.values())
    curves = {name: part / top for name, part in motions.items() if abs(part).max() > 1e-4 * top}
    if member.load_factor:
        caption = f"Under the member's loads times {number(member.load_factor)}."
    else:
        caption = f"Under Fcr = {readable.quantity(member.F_cr, dim.FORCE)}: {member.mode}."
    draw = partial(_draw, columns["z"], curves, across, "share of the largest motion")
    return Panel("Buckled shape", caption, draw, height=_HEIGHT)


def _draw(
    z: np.ndarray, curves: Mapping[str, np.ndarray], across: str, up: str, cell: Cell
) -> None:
    axes = chart(cell.inset(top=11), across, up)
    axes.axhline(0, color=GREY, linewidth=0.6)
    for (name, values), (colour, dashes) in zip(curves.items(), _STYLES, strict=False):
        axes.plot(z, values, color=colour, linestyle=dashes, label=name)
        axes.fill_between(z, values, color=colour, alpha=0.08, linewidth=0)
    axes.set_xlim(z[0], z[-1])
    legend_above(axes, len(curves))

"""The member: its response to the loads, and its buckling."""

from collections.abc import Iterator

from ... import dimensions as dim
from ...lookup import declarations
from ...results import MemberResult
from ..readable import NEGLIGIBLE, Readable, largest, number
from .page import Column, Page
from .rows import VALUE_COLUMNS, value_row

_RESPONSE = ("twist_max", "T_sv_max", "T_w_max", "B_max", "deflection_max")
_STRESSES = ("sigma_max", "tau_max", "von_mises_max")
_UNCOUPLED = ("F_major", "F_minor", "F_torsional")


def show_member(page: Page, member: MemberResult, readable: Readable, description: str) -> None:
    page.heading("Member", description)
    rows = [*_response_rows(member, readable), *_buckling_rows(member, readable)]
    page.table([*VALUE_COLUMNS, Column(wraps=True)], rows)


def _response_rows(member: MemberResult, readable: Readable) -> Iterator[list[str]]:
    noises = _noises(member, readable)
    for name in _RESPONSE:
        if (getattr(member, name) or 0) > noises[name]:
            yield [*value_row(member, name, readable), _where(member, name, readable)]
    peak = largest(getattr(member, name) for name in _STRESSES)
    unit = readable.unit(dim.STRESS, peak)
    for name in _STRESSES if peak else ():
        value = getattr(member, name)
        if value is None or value > NEGLIGIBLE * peak:
            where = _where(member, name, readable)
            method = f", {member.method}" if name == "tau_max" and member.method and where else ""
            yield [*value_row(member, name, readable, unit=unit), where + method]
    if member.utilisation:
        yield [*value_row(member, "utilisation", readable), ""]


def _noises(member: MemberResult, readable: Readable) -> dict[str, float]:
    """A load that misses the shear centre by round-off twists nothing worth a row."""
    radius = readable.radius
    shear = largest(force for station in member.stations for force in (station.Vx, station.Vy))
    torque = largest((member.T_sv_max, member.T_w_max))
    if torque <= NEGLIGIBLE * shear * radius:
        return dict.fromkeys(_RESPONSE, float("inf")) | {"deflection_max": 0}
    return {
        "twist_max": 0,
        "T_sv_max": NEGLIGIBLE * torque,
        "T_w_max": NEGLIGIBLE * torque,
        "B_max": NEGLIGIBLE * torque * radius,
        "deflection_max": 1e-9 * (member.twist_max or 0) * radius,
    }


def _where(member: MemberResult, name: str, readable: Readable) -> str:
    z = (member.z_at or {}).get(name)
    if z is None:
        return ""
    place = readable.place((member.at or {}).get(name))
    return f"z = {number(z, trim=True)} {place}".rstrip()


def _buckling_rows(member: MemberResult, readable: Readable) -> Iterator[list[str]]:
    unit = readable.unit(dim.FORCE, member.F_cr or 0)
    for name in _UNCOUPLED:
        if getattr(member, name) is not None:
            yield [*value_row(member, name, readable, unit=unit), ""]
    uncoupled = sorted(getattr(member, name) or 0 for name in _UNCOUPLED)
    roots = [unit.number(root) for root in member.roots or ()]
    if roots and roots != [unit.number(load) for load in uncoupled]:
        about = declarations(MemberResult)["roots"]
        for index, root in enumerate(roots):
            yield ["", "" if index else about.description, root, unit.label, ""]
    yield [*value_row(member, "F_cr", readable, unit=unit), member.mode or ""]
    for name in ("load_factor", "M_cr"):
        if getattr(member, name):
            yield [*value_row(member, name, readable), ""]

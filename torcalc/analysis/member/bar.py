"""The bar that a `member` block describes, once it is known to fit its span."""

from ...document.members import Member, MemberLoad
from ...errors import ModelError
from ...member.model import MOTIONS, Bar, Load, Segment

# Places this close, as a part of the length, are one: units convert with round-off.
_SAME_PLACE = 1e-9


class Span:
    """Checks places along the member, and gives those that nearly coincide one value."""

    def __init__(self, length: float, unit: str) -> None:
        self.length, self._unit = length, unit
        self._known = [0.0, length]

    def place(self, z: float, key: str) -> float:
        for known in self._known:
            if abs(z - known) <= _SAME_PLACE * self.length:
                return known
        if not 0 < z < self.length:
            raise ModelError(
                key, f"{self.show(z)} is outside the span, which runs from 0 to {self.show(None)}"
            )
        self._known.append(z)
        return z

    def show(self, z: float | None) -> str:
        return f"{self.length if z is None else z:.10g} {self._unit}"


def segment_ends(member: Member, span: Span) -> list[float]:
    ends = [0.0]
    for index, segment in enumerate(member.segments):
        key = f"member.segments.{index}.to"
        ends.append(span.place(segment.to, key))
        if ends[-1] <= ends[-2]:
            raise ModelError(
                key,
                f"must be beyond {span.show(ends[-2])}, where the segment starts: "
                "`to` is measured from z = 0, and segments are listed in order",
            )
    if member.segments and ends[-1] < span.length:
        raise ModelError(
            f"member.segments.{len(member.segments) - 1}.to",
            f"the segments end at {span.show(ends[-1])} and do not cover the span; "
            f"the last must reach its length, {span.show(None)}",
        )
    return ends[1:] or [span.length]


def build_bar(
    member: Member, span: Span, segments: tuple[Segment, ...], moduli: tuple[float, float]
) -> Bar:
    first, second = member.ends
    supports = [
        (span.place(support.z, f"member.supports.{index}.z"), motion)
        for index, support in enumerate(member.supports)
        for motion in support.hold
    ]
    loads = [_load(load, span, f"member.loads.{index}") for index, load in enumerate(member.loads)]
    ends = {motion: (getattr(first, motion), getattr(second, motion)) for motion in MOTIONS}
    return Bar(*moduli, segments, ends, tuple(supports), tuple(loads), member.axis == "held")


def _load(load: MemberLoad, span: Span, key: str) -> Load:
    at = complex(*load.at) if isinstance(load.at, tuple) else load.at
    if load.z is not None:
        z = span.place(load.z, f"{key}.z")
        moment = complex(load.My, -load.Mx)
        return Load(z, z, complex(load.Fx, load.Fy), load.Fz, moment, load.T, at)
    start = span.place(load.start or 0.0, f"{key}.from")
    end = span.length if load.end is None else span.place(load.end, f"{key}.to")
    if end <= start:
        raise ModelError(
            f"{key}.{'from' if load.end is None else 'to'}",
            f"the load runs from {span.show(start)} to {span.show(end)}; `to` must exceed `from`",
        )
    return Load(start, end, complex(load.qx, load.qy), load.qz, 0j, load.m, at)

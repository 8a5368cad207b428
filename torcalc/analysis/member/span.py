"""Places along the member, checked against its length."""

from bisect import bisect

from ...document.members import Member
from ...errors import ModelError
from ...member.mesh import SHORTEST


class Span:
    """Gives places that nearly coincide one value, since units convert with round-off."""

    def __init__(self, length: float, unit: str) -> None:
        self.length, self._unit = length, unit
        self._known = [0.0, length]

    def place(self, z: float, key: str) -> float:
        index = bisect(self._known, z)
        for known in self._known[max(index - 1, 0) : index + 1]:
            if abs(z - known) <= SHORTEST * self.length:
                return known
        if not 0 < z < self.length:
            span = f"the span, which runs from 0 to {self.show(self.length)}"
            raise ModelError(key, f"{self.show(z)} is outside {span}")
        self._known.insert(index, z)
        return z

    def extent(
        self, z: float | None, start: float | None, end: float | None, key: str
    ) -> tuple[float, float]:
        """Of a load or support: both ends are z, if it has one."""
        if z is not None:
            return (self.place(z, f"{key}.z"),) * 2
        first = self.place(start or 0.0, f"{key}.from")
        last = self.length if end is None else self.place(end, f"{key}.to")
        if last <= first:
            raise ModelError(
                f"{key}.{'from' if end is None else 'to'}",
                f"it runs from {self.show(first)} to {self.show(last)}; `to` must exceed `from`",
            )
        return first, last

    def show(self, z: float) -> str:
        return f"{z:.10g} {self._unit}"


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
            f"the last must reach its length, {span.show(span.length)}",
        )
    return ends[1:] or [span.length]

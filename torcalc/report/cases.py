"""Which load cases a report works through, and which walls are worth more than a line."""

from collections.abc import Sequence

from ..results import LoadResult, Result, WallBuckling, WallMode
from .readable import largest, number

_FAR_FROM_BUCKLING = 2


def worked_case(result: Result) -> LoadResult:
    """The governing load case; if some stress is unknown, the highest of those that are known."""
    return max(
        result.loads, key=lambda case: (case.name == result.governing_load, peak_stress(case))
    )


def worked_cases(result: Result) -> tuple[LoadResult, ...]:
    """With it, the case in which slender walls are weakest."""
    worked, weakest = worked_case(result), weakest_case(result.loads)
    if weakest is not worked and slender(weakest.wall_buckling):
        return worked, weakest
    return (worked,)


def peak_stress(case: LoadResult) -> float:
    return largest((case.von_mises_max, case.sigma_max, case.sigma_min))


def modes(found: WallBuckling) -> dict[str, WallMode]:
    named = {"local": found.local, "distortional": found.distortional, "shear": found.shear}
    return {name: mode for name, mode in named.items() if mode}


def slender(found: WallBuckling | None) -> bool:
    """Whether the walls lose strength or are near to buckling."""
    if not found:
        return False
    weakened = any((mode.strength or 1) < 1 for mode in modes(found).values())
    return weakened or found.factor < _FAR_FROM_BUCKLING


def wall_severity(found: WallBuckling | None) -> float:
    return 0.0 if not found else found.utilisation or 1 / found.factor


def weakest_case(cases: Sequence[LoadResult]) -> LoadResult:
    """Of those whose walls are slender, if there are any."""
    return max(
        cases, key=lambda case: (slender(case.wall_buckling), wall_severity(case.wall_buckling))
    )


def where_along(found: WallBuckling | WallMode) -> str:
    """In a member: " at z = 700 in ULS"."""
    named = f" in {found.combination}" if found.combination else ""
    return "" if found.z is None else f" at z = {number(found.z, trim=True)}{named}"

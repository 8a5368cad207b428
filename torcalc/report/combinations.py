"""Which combination and which order a member's value comes from."""

import math
from collections.abc import Iterable, Mapping

from ..results import MemberMaxima, MemberResult
from .readable import NEGLIGIBLE


def each_combination(member: MemberResult) -> Mapping[str, MemberResult]:
    """Without combinations, all the loads are one that has no name."""
    return member.combinations or {"": member}


def orders(member: MemberResult) -> dict[str, MemberMaxima]:
    """Those that exist, by their key in the result; the first order has none."""
    found = {"": member, "second_order": member.second_order, "bowed": member.bowed}
    return {key: order for key, order in found.items() if order}


def source_of(
    member: MemberResult, peak: str, order: str = "", preferred: Iterable[str] = ()
) -> tuple[str, MemberResult]:
    """The combination that has the envelope's peak at this order.

    Of several that have it, a `preferred` one or the governing one. An unknown value comes first,
    since it could be the worst.
    """
    combinations = each_combination(member)
    values = {
        name: math.inf if value is None else value
        for name, each in combinations.items()
        if order in orders(each)
        for value in [getattr(orders(each)[order], peak)]
    }
    top = max(values.values()) * (1 - NEGLIGIBLE)
    candidates = (*preferred, member.governing_combination or "", *values)
    name = next(name for name in candidates if values.get(name, -1) >= top)
    return name, combinations[name]


def buckles(member: MemberResult) -> bool:
    return (member.load_factor or math.inf) <= 1


def weakest(member: MemberResult) -> tuple[str, MemberResult]:
    """The combination that has the member's `load_factor`."""
    return min(each_combination(member).items(), key=lambda pair: pair[1].load_factor or math.inf)

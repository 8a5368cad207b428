"""Checks such as `tau_max <= 120 MPa`, read and held against a result."""

import math
import operator
import re
from typing import NamedTuple

from .dimensions import NUMBER
from .document import Document
from .errors import InputError, Problem
from .lookup import Found, UnknownName, find
from .results import About, CheckResult, Result
from .units import Units, parse_quantity

_COMPARISON = re.compile(r"(<=|>=|=<|=>|==|!=|[<>=≤≥])")
_SPELLINGS = {"≤": "<=", "=<": "<=", "≥": ">=", "=>": ">=", "=": "=="}
_HOLDS = {"<=": operator.le, "<": operator.lt, ">=": operator.ge, ">": operator.gt}
_PLUS_MINUS = re.compile(r"±|\+/?[-−]")
_ABSOLUTE = re.compile(r"abs\s*\((.*)\)", re.IGNORECASE | re.DOTALL)
_NAMES_A_PART = re.compile(r"(?i)\b(loads|methods|points|parameters|units|source)\b|[a-z][.\[]\d")
_EXAMPLES = "such as 'tau_max <= 120 MPa' or 'J == 12 cm^4 +- 1%'"
_CUBIC = {"F_major", "F_minor", "F_torsional", "roots"}
_NEED_MATERIAL = {"twist_rate", "shear_strain", "secondary"}


class Check(NamedTuple):
    """A check as written, in its parts. `absolute` compares the magnitude of the value."""

    name: str
    absolute: bool
    comparison: str
    limit: str
    tolerance: str | None


def run_checks(document: Document, result: Result) -> tuple[CheckResult, ...]:
    """Every check of the document. Raises InputError with all those that cannot be read."""
    outcomes, problems = [], []
    for index, text in enumerate(document.checks):
        try:
            _refuse_split_number(text, document.checks[index - 1] if index else "")
            outcomes.append(_run_check(text, document, result))
        except (ValueError, UnknownName) as error:
            path = f"checks.{index}"
            problems.append(Problem(path, document.line_of(path), str(error)))
    if problems:
        raise InputError(problems, document.file)
    return tuple(outcomes)


def unreadable_checks(document: Document) -> list[Problem]:
    """The faults that show without a result: not those in the names of cases and points."""
    try:
        run_checks(document, Result(source={}, units={}))
    except InputError as error:
        checks = (document.checks[int(fault.path.partition(".")[2])] for fault in error.problems)
        pairs = zip(error.problems, checks, strict=True)
        return [fault for fault, text in pairs if not _NAMES_A_PART.search(text)]
    return []


def parse_check(text: str) -> Check:
    parts = [part.strip() for part in _COMPARISON.split(text)]
    if len(parts) > 3:
        raise ValueError(f"'{text}' has more than one comparison; write one check for each")
    if len(parts) < 3 or not all(parts) or parts[1] == "!=":
        raise ValueError(f"'{text}' is not a name, a comparison and a limit, {_EXAMPLES}")
    name, sign, bound = parts
    comparison = _SPELLINGS.get(sign, sign)
    limit, *tolerances = (part.strip() for part in _PLUS_MINUS.split(bound))
    if len(tolerances) > 1 or (tolerances and comparison != "=="):
        raise ValueError(f"'{text}': only == takes a tolerance, and only one, {_EXAMPLES}")
    magnitude = _ABSOLUTE.fullmatch(name)
    tolerance = tolerances[0] if tolerances else None
    return Check(magnitude[1] if magnitude else name, bool(magnitude), comparison, limit, tolerance)


def _refuse_split_number(text: str, previous: str) -> None:
    if previous[-1:].isdigit() and text[:1].isdigit() and not _COMPARISON.search(text):
        raise ValueError(
            f"a comma inside brackets separates checks, so '{previous},{text}' was read as two; "
            f"write a decimal point: {previous}.{text}"
        )


def _run_check(text: str, document: Document, result: Result) -> CheckResult:
    check = parse_check(text)
    found = find(result, check.name)
    about = found[0].about
    if about.dimension is None:
        raise ValueError(f"{found[0].path} is not a number, so it cannot be checked")
    limit = _quantity(check.limit, about, document.units, check.name)
    tolerance = _tolerance(check, limit, found[0], document.units)
    worst = _worst(found, check, limit)
    if worst.value is None:
        passed, reason = _judge_null(worst, check, document, result)
    elif tolerance is None:
        passed, reason = _HOLDS[check.comparison](worst.value, limit), None
    else:
        passed, reason = abs(worst.value - limit) <= tolerance, None
    return CheckResult(
        check=text,
        name=worst.path,
        value=worst.value,
        limit=limit,
        tolerance=tolerance,
        passed=bool(passed),
        reason=reason,
        dimension=about.dimension,
        degrees=about.degrees,
    )


def _quantity(text: str, about: About, units: Units, name: str) -> float:
    if text.lower() == "fy":
        raise ValueError("a limit is a number; to compare with fy, write 'utilisation <= 1'")
    try:
        return parse_quantity(text, about.dimension or NUMBER, units, about.degrees)
    except ValueError as error:
        raise ValueError(f"the limit of {name}: {error}") from None


def _tolerance(check: Check, limit: float, found: Found, units: Units) -> float | None:
    if check.comparison != "==":
        return None
    if check.tolerance is None:
        if found.path == "section.cells":
            return 0.0
        raise ValueError(f"== needs a tolerance: write '{check.name} == {check.limit} +- 1%'")
    if not check.tolerance.endswith("%"):
        tolerance = _quantity(check.tolerance, found.about, units, check.name)
    elif limit == 0:
        raise ValueError("a percentage of 0 is no tolerance; give the tolerance as a quantity")
    else:
        tolerance = abs(limit) * parse_quantity(check.tolerance, NUMBER, units)
    if not 0 <= tolerance < math.inf:
        raise ValueError(f"the tolerance {check.tolerance} must be positive and finite")
    return tolerance


def _worst(found: list[Found], check: Check, limit: float) -> Found:
    for item in found:
        if item.value is None or not math.isfinite(item.value):
            return item._replace(value=None)
    if check.absolute:
        found = [item._replace(value=abs(item.value)) for item in found]
    if check.comparison == "==":
        return max(found, key=lambda item: abs(item.value - limit))
    pick = max if check.comparison.startswith("<") else min
    return pick(found, key=lambda item: item.value)


def _judge_null(found: Found, check: Check, document: Document, result: Result) -> tuple[bool, str]:
    """A null fails, except the load factor of loads that buckle nothing, which is infinite."""
    loaded = document.member is not None and bool(document.member.loads)
    solved = result.member is not None and result.member.F_cr is not None
    if found.path == "member.load_factor" and loaded and solved:
        return check.comparison.startswith(">"), "no multiple of these loads buckles the member"
    return False, f"no value: {_why_null(found, document, result)}"


def _why_null(found: Found, document: Document, result: Result) -> str:
    keys = found.path.split(".")
    material = document.material
    if keys[0] == "loads" and not result.loads:
        return "the file has no `loads`"
    if keys[0] == "member" and document.member is None:
        return "the file has no `member`"
    if keys[-1] == "utilisation" and (material is None or material.fy is None):
        return "the material has no yield strength `fy`"
    if _NEED_MATERIAL.intersection(keys) and (material is None or None in (material.E, material.G)):
        return "it needs a `material` with E and nu"
    if _CUBIC.intersection(keys):
        return "the buckling cubic does not cover this member; use F_cr"
    if keys[0] == "member" and document.member is not None and not document.member.loads:
        return "the member has no `loads`"
    if {"flow_max", "cell_flows", "walls"}.intersection(keys):
        return "shear flow belongs to thin-walled sections"
    if document.section.shape == "properties":
        return "a section given by its `properties` has no outline"
    corner = [notice for notice in result.warnings if notice.code == "sharp-corner"]
    if corner and re.search("Wt|tau|mises|s1|s2|utilisation", keys[-1]):
        return f"the stress at a sharp corner is infinite ({corner[0].code}); round it"
    if document.method == "hand":
        return "no hand formula gives it for this section; try --method exact"
    return "no method gives it for this section" + ("; see the warnings" * bool(result.warnings))

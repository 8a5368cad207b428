"""Checks and the verdict, in words."""

from ..results import CheckResult, Result
from .readable import MISSING, Readable, number

_MAX_FIGURES = 12


def check_value(check: CheckResult, readable: Readable) -> tuple[str, str]:
    """The value that a check met, with figures enough to tell it from the limit, and its unit."""
    if check.value is None:
        return MISSING, ""
    if check.name == "section.cells":
        return str(check.value), ""
    unit = readable.unit(check.dimension, max(abs(check.value), abs(check.limit)), check.degrees)
    block, _, name = check.name.rpartition(".")
    noise = readable.noise(name) if block == "section" and check.passed else 0
    value = 0 if abs(check.value) <= noise else check.value * unit.factor
    figures = 4
    while not check.passed and figures < _MAX_FIGURES and check.value != check.limit:
        if number(value, figures) != number(check.limit * unit.factor, figures):
            break
        figures += 1
    return number(value, figures), unit.label


def check_finding(check: CheckResult, readable: Readable) -> str:
    if check.reason:
        return check.reason
    return f"{check.name} is {' '.join(check_value(check, readable))}".rstrip()


def failed_checks(result: Result) -> list[str]:
    failed = [check for check in result.checks if not check.passed]
    return [f"{check.check}: {check_finding(check, Readable.of(result))}" for check in failed]


def verdict(result: Result) -> str:
    """One line that starts with PASS, FAIL or ERROR; empty if nothing was asked or amiss."""
    total, failed = len(result.checks), sum(not check.passed for check in result.checks)
    warnings = counted(len(result.warnings), "warning")
    if result.status == "error":
        return f"ERROR: {counted(len(result.errors), 'problem')}"
    if failed:
        return f"FAIL: {failed} of {counted(total, 'check')} {'fails' if failed == 1 else 'fail'}"
    if result.status == "fail":
        return f"FAIL: {warnings} under --strict" if result.section else "FAIL: no section passes"
    if not total:
        return ""
    holding = {1: "the check holds", 2: "both checks hold"}.get(total, f"all {total} checks hold")
    return f"PASS: {holding}" + (f", with {warnings}" if result.warnings else "")


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"

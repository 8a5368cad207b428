"""From a document as written to a valid one, or to all of its faults."""

from collections.abc import Iterator, Sequence
from typing import Any

from pydantic_core import ValidationError

from ..errors import InputError, ModelError, Problem
from ..units import Units
from . import advice, limits
from .document import Document
from .model import Context, faults
from .reading import RawDocument
from .tree import Block, find_key, find_line


def validate(raw: RawDocument, overrides: Sequence[tuple[str, str]] = ()) -> Document:
    """The document, with each override's YAML text at its dotted path. Raises InputError."""
    tree, problems = raw.tree, list(raw.problems)
    if not isinstance(tree, Block):
        message = advice.expected("keys such as `section: IPE 300`", tree)
        raise InputError(problems or [Problem("", raw.line, message)], raw.file)
    if overrides:
        tree = _overridden(tree, overrides, problems)
    context = Context()
    context.units = _peek(tree, "units", Units()) or Units()
    found = list(_missing_stiffness(tree, context.units))
    try:
        document = Document.read(tree, context)
    except ValidationError as error:
        found += faults(error)
    except ModelError as error:
        found.append((error.key.split("."), error.message))
    # A file of a later format is likely to break every other rule, to no purpose.
    found = [fault for fault in found if fault[0] == ["format"] and "upgrade" in fault[1]] or found
    problems += [
        Problem(".".join(path), find_line(tree, path, raw.line), text) for path, text in found
    ]
    if problems:
        raise InputError(in_order(problems), raw.file)
    source = {"file": raw.file, "index": raw.index, "folder": raw.folder, "line": raw.line}
    return document.replace(notices=(*raw.notices, *context.notices), tree=tree, **source)


def salvage(
    raw: RawDocument, overrides: Sequence[tuple[str, str]], problems: Sequence[Problem]
) -> Document | None:
    """The document without the keys at fault, in which to look for more; None if it cannot be.

    A circle stands in for a section at fault.
    """
    faulty = {problem.path.partition(".")[0] for problem in problems}
    if not isinstance(raw.tree, Block) or raw.problems or faulty & {"", "units", "format"}:
        return None
    tree, kept = _overridden(raw.tree, overrides, []), Block()
    faulty |= {"member"} if "material" in faulty else set()
    dropped = {find_key(tree, key) for key in faulty}
    for key, value in tree.items():
        if key not in dropped:
            kept.put(key, value, tree.lines[key])
    stand_in = [("section", "{shape: circle, d: 1}")] * ("section" in faulty)
    try:
        return validate(raw._replace(tree=kept), stand_in)
    except InputError:
        return None


def _overridden(
    tree: Block, overrides: Sequence[tuple[str, str]], problems: list[Problem]
) -> Block:
    from .overrides import override

    for path, text in overrides:
        try:
            tree = override(tree, path, text)
        except ValueError as error:
            problems.append(Problem(path, None, f"cannot be set: {error}"))
    return tree


def _peek(tree: Block, key: str, units: Units) -> Any:
    """A value that others depend on; None if it is absent or at fault, which is told later."""
    written = find_key(tree, key)
    if written is None:
        return None
    context = Context()
    context.units = units
    try:
        return Document.fields[key].kind.read(tree[written], context)
    except ValueError:
        return None


def _missing_stiffness(tree: Block, units: Units) -> Iterator[tuple[list[str], str]]:
    if tree.get(find_key(tree, "member") or "member") is None:
        return
    if tree.get(find_key(tree, "material") or "material") is None:
        yield ["member"], "a member needs E and G: add a material, such as `material: S355`"
    elif (material := _peek(tree, "material", units)) and material.E is None:
        yield ["material"], "a member needs E and G: give two of E, G and nu"


def in_order(problems: list[Problem]) -> list[Problem]:
    problems = sorted(problems, key=lambda problem: problem.line or 0)
    if len(problems) <= limits.PROBLEMS:
        return problems
    more = Problem("", None, f"only the first {limits.PROBLEMS} faults are listed")
    return [*problems[: limits.PROBLEMS], more]

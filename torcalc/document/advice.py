"""Messages that say what was probably meant."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from .tree import fold

if TYPE_CHECKING:
    from .model import Model

DECIMAL_COMMA = "inside braces or brackets a comma separates items; write decimals with a point"


def nearest(word: str, choices: Iterable[str]) -> str | None:
    from difflib import get_close_matches

    folded = {fold(choice): choice for choice in choices}
    typed = fold(word[:50])
    swapped = [choice for choice in folded if sorted(choice) == sorted(typed)]
    close = swapped or get_close_matches(typed, folded, 1)
    return folded[close[0]] if close else None


def unknown(what: str, word: str, choices: Iterable[str]) -> str:
    choices = list(choices)
    close = nearest(word, choices)
    remedy = f"did you mean {close}?" if close else f"use one of {', '.join(choices)}"
    return f"unknown {what} {shown(word)}; {remedy}"


def expected(what: str, value: Any) -> str:
    return f"expected {what}, but found {shown(value)}"


def shown(value: Any) -> str:
    if isinstance(value, str):
        return repr(value if len(value) <= 60 else value[:60] + "…")
    if isinstance(value, list):
        return f"a list of {len(value)}"
    return "nothing" if value is None else "a mapping"


def key_faults(
    model: "type[Model]", block: dict[str, Any], strangers: list[str], missing: list[str]
) -> Iterator[tuple[str, str]]:
    """A message for each unknown key, and for each missing one that none of them explains."""
    keys = model.keys()
    given = set(map(model.key_for, block))
    unused = [key for key in keys if key not in given]
    explained = set()
    for written in strangers:
        close, remedy = _remedy(model, written, block[written], unused)
        explained.add(close)
        yield written, remedy
    for key in missing:
        if key not in explained:
            about = keys[key].description
            yield key, f"missing ({about[0].lower()}{about[1:]}); {model.noun} needs this key"


def _remedy(
    model: "type[Model]", written: str, value: Any, unused: list[str]
) -> tuple[str | None, str]:
    """The key that was probably meant, and what to say."""
    if value is None and written[:1].isdigit():
        return None, f"{shown(written)} stands alone after a comma: {DECIMAL_COMMA}"
    if value is None and (sign := next((sign for sign in ":=" if sign in written), None)):
        key, _, rest = (part.strip() for part in written[:60].partition(sign))
        return model.key_for(key), f"write `{key}: {rest}`, with a colon and a space"
    if written.startswith("-"):
        return model.key_for(written[1:]), "put a space after the dash that starts a list item"
    if hint := model.hints.get(written) or model.hints.get(written.lower()):
        return None, f"unknown key; {hint}"
    if close := nearest(written, unused):
        return close, f"unknown key; did you mean {close}?"
    return None, f"unknown key; {model.noun} takes {', '.join(model.keys())}"

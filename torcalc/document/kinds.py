"""The kinds of value that a key can take: quantities, words, points and lists."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from pydantic_core import SchemaValidator, core_schema

from .. import dimensions as dim
from ..dimensions import Dimension
from ..units import SIZES, parse_quantity, unit_name
from . import advice, limits
from .model import Context, Kind, step
from .tree import fold

# In metres: beyond any map coordinate, and below any wall.
_FARTHEST, _FINEST = 1e9, 1e-10
QUANTITY_SCHEMA = {"type": ["number", "string"]}


def quantity(dimension: Dimension, sign: str = "") -> Kind:
    """A number with an optional unit; angles are in degrees. `sign` is "", ">" or ">=" zero."""
    largest, smallest = 1e24, 1e-24
    if not dimension.force and dimension.length:
        largest, smallest = _FARTHEST**dimension.length, _FINEST**dimension.length

    def read(text: Any, context: Context) -> float:
        if not isinstance(text, str):
            raise ValueError(advice.expected("a number, with or without a unit", text))
        value = parse_quantity(text, dimension, context.units, degrees=True)
        if sign and (value < 0 or (sign == ">" and not value)):
            least = "greater than zero" if sign == ">" else "zero or more"
            raise ValueError(f"must be {least}, not {text}")
        size = abs(value) * context.units.size(dimension)
        if size > largest or (sign == ">" and size < smallest):
            extreme = "large" if size > largest else "small"
            raise ValueError(f"{text!r} is too {extreme} to be meant; check its exponent and unit")
        return value

    bound = {"": {}, ">": {"exclusiveMinimum": 0}, ">=": {"minimum": 0}}[sign]
    return Kind(read, QUANTITY_SCHEMA | bound)


def choice(what: str, *words: str, synonyms: Mapping[str, str] | None = None) -> Kind:
    """One of a few words, in any letter case."""
    meanings = {word: word for word in words} | dict(synonyms or {})
    folded = {fold(word): meaning for word, meaning in meanings.items()}

    def read(value: Any, context: Context) -> str:
        if not isinstance(value, str):
            raise ValueError(advice.expected(f"one of {', '.join(words)}", value))
        if fold(value) not in folded:
            raise ValueError(advice.unknown(what, value, words))
        return folded[fold(value)]

    return Kind(read, {"enum": list(meanings)})


def unit(dimension: Dimension) -> Kind:
    return Kind(
        lambda value, context: unit_name(read_text(value, context), dimension),
        {"type": "string", "examples": list(SIZES[dimension])},
    )


def list_of(item: Kind, what: str, most: int, least: int = 0, lone: bool = False) -> Kind:
    """A list of `what`. With `lone`, one item may stand for a list of one."""

    @cache
    def validator() -> SchemaValidator:
        return SchemaValidator(core_schema.list_schema(step(item.read)))

    def read(value: Any, context: Context) -> list[Any]:
        if not isinstance(value, list):
            if not lone:
                raise ValueError(advice.expected(f"a list of {what}", value))
            value = [value]
        if len(value) < least:
            raise ValueError(f"too few {what}: give at least {least}")
        check_count(len(value), most, what)
        return validator().validate_python(value, context=context)

    schema = {"type": "array", "items": item.schema, "minItems": least, "maxItems": most}
    return Kind(read, {"anyOf": [schema, item.schema]} if lone else schema)


def check_count(count: int, most: int, what: str) -> None:
    if count > most:
        raise ValueError(f"{count:,} {what} pass the limit of {most:,}")


def read_text(value: Any, context: Context) -> str:
    if not isinstance(value, str):
        quotes = "; put it in quotes if it holds a colon or brackets" if value else ""
        raise ValueError(advice.expected("text", value) + quotes)
    check_count(len(value), limits.TEXT, "characters")
    if not value.isascii() and any("\ud800" <= sign <= "\udfff" for sign in value):
        raise ValueError("holds a character that is not valid Unicode; retype it")
    return value.strip()


def pair(item: Kind, form: str) -> Kind:
    """Two numbers in brackets, such as [x, y]."""

    def read(value: Any, context: Context) -> tuple[float, float]:
        if not isinstance(value, list) or len(value) != 2:
            split = isinstance(value, list) and len(value) > 2
            remedy = f"; {advice.DECIMAL_COMMA}" if split else ""
            raise ValueError(advice.expected(form, value) + remedy)
        return item.read(value[0], context), item.read(value[1], context)

    return Kind(read, {"type": "array", "items": item.schema, "minItems": 2, "maxItems": 2})


def _read_place(value: Any, context: Context) -> tuple[float, float] | str | None:
    if not isinstance(value, str):
        return POINT.read(value, context)
    if any(sign.isdigit() for sign in value):
        raise ValueError(advice.expected("[x, y] in brackets, centroid or shear centre", value))
    return "centroid" if _CENTRE.read(value, context) == "centroid" else None


def _read_flag(value: Any, context: Context) -> bool:
    return _TRUTH.read(value, context) == "true"


_CENTRE = choice("place", "centroid", "shear centre", synonyms={"shear center": "shear centre"})
_TRUTH = choice(
    "answer", "true", "false", synonyms={"yes": "true", "no": "false", "on": "true", "off": "false"}
)
TEXT = Kind(read_text, {"type": ["string", "number"]})
FLAG = Kind(_read_flag, {"enum": [True, False, "yes", "no"]})
COORDINATE = quantity(dim.LENGTH)
SIZE = quantity(dim.LENGTH, ">")
SIZE_OR_ZERO = quantity(dim.LENGTH, ">=")
ANGLE = quantity(dim.ANGLE)
NUMBER = quantity(dim.NUMBER)
FORCE = quantity(dim.FORCE)
MOMENT = quantity(dim.MOMENT)
POINT = pair(COORDINATE, "[x, y]")
PLACE = Kind(_read_place, {"anyOf": [POINT.schema, _CENTRE.schema]})

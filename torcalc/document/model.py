"""Frozen models whose keys are declared once, for validation, messages and the JSON Schema.

They are validated by pydantic's core, one lazily built validator a model. `BaseModel` is not
used: its first use imports some 70 ms of modules, which is half as much again as a whole run.
"""

from collections.abc import Callable, Iterator
from typing import Any, ClassVar, NamedTuple, Self

from pydantic_core import SchemaValidator, ValidationError, core_schema

from ..errors import ModelError, Notice
from ..units import Units
from . import advice, limits
from .tree import SYNONYMS, fold

REQUIRED: Any = object()
_FAULT = "\0"  # starts a key that carries a message instead of a value


class Context:
    """What the values of one document share while they are read."""

    def __init__(self) -> None:
        self.units = Units()
        self.notices: list[Notice] = []
        self.faults = 0


class Kind(NamedTuple):
    """How a value is read, and its JSON Schema, in which a model may stand for its own."""

    read: Callable[[Any, Context], Any]
    schema: Any


class Field(NamedTuple):
    kind: Kind
    description: str
    default: Any
    key: str | None
    nullable: bool


def field(
    kind: Kind,
    description: str,
    default: Any = REQUIRED,
    key: str | None = None,
    nullable: bool = False,
) -> Any:
    """Declare a key, named `key` in files if given. A `nullable` one may be left empty."""
    return Field(kind, description, default, key, nullable)


class Model:
    """A mapping of a file. Keys are matched whatever their case; unknown ones are refused."""

    fields: ClassVar[dict[str, Field]] = {}
    noun: ClassVar[str]
    hints: ClassVar[dict[str, str]] = {}  # advice for keys that are not accepted
    required: ClassVar[list[str]]
    _keys: ClassVar[dict[str, str]]
    _validator: ClassVar[SchemaValidator | None]

    def __init_subclass__(cls) -> None:
        own = {name: value for name, value in vars(cls).items() if isinstance(value, Field)}
        cls.fields = own | {name: value for name, value in cls.fields.items() if name not in own}
        keys = cls.keys()
        cls.required = [key for key, value in keys.items() if value.default is REQUIRED]
        cls._validator = None
        synonyms = {spelling: key for spelling, key in SYNONYMS.items() if key in keys}
        cls._keys = synonyms | {fold(key): key for key in keys} | {key: key for key in keys}

    def __init__(self, **values: Any) -> None:
        for name, declared in self.fields.items():
            if name not in values:
                default = declared.default
                if default is REQUIRED:
                    raise TypeError(f"{type(self).__name__} needs {name}")
                values[name] = default.copy() if isinstance(default, list | dict) else default
        vars(self).update(values)

    def __setattr__(self, name: str, value: Any) -> None:
        raise AttributeError(f"{type(self).__name__} is frozen; use replace()")

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and all(
            getattr(self, name) == getattr(other, name) for name in self.fields
        )

    def __repr__(self) -> str:
        values = ", ".join(f"{name}={getattr(self, name)!r}" for name in self.fields)
        return f"{type(self).__name__}({values})"

    def replace(self, **changes: Any) -> Self:
        """A copy with other values, which are not validated."""
        return type(self)(**vars(self) | changes)

    @classmethod
    def kind(cls) -> Kind:
        return Kind(cls.read, cls)

    @classmethod
    def read(cls, value: Any, context: Context) -> Self:
        if not isinstance(value, dict):
            keys = ", ".join(cls.keys())
            raise ValueError(advice.expected(f"{cls.noun} with keys among {keys}", value))
        cls._validator = cls._validator or _build_validator(cls)
        values = cls._validator.validate_python(cls._spelt(value), context=context)
        return cls(**cls.complete(values))

    @classmethod
    def complete(cls, values: dict[str, Any]) -> dict[str, Any]:
        """Check the given values against one another and derive others; raises ModelError."""
        return values

    @classmethod
    def keys(cls) -> dict[str, Field]:
        """The fields by their names in a file."""
        return {value.key or name: value for name, value in cls.fields.items()}

    @classmethod
    def key_for(cls, written: str) -> str | None:
        if written in cls.hints or written.startswith("-"):  # a list item that lacks its space
            return None
        return cls._keys.get(written) or cls._keys.get(fold(written))

    @classmethod
    def _spelt(cls, block: dict[str, Any]) -> dict[str, Any]:
        """The mapping with standard keys, and a message for each wrong or missing one."""
        spelt: dict[str, Any] = {}
        first: dict[str, str] = {}
        unknown = []
        for written, value in block.items():
            key = cls.key_for(written)
            if key is None:
                unknown.append(written)
            elif first.setdefault(key, written) == written:
                spelt[key] = value
            else:
                spelt[_FAULT + written] = f"duplicate key: {first[key]} means the same; keep one"
        missing = [key for key in cls.required if key not in spelt]
        if unknown or missing:
            faults = advice.key_faults(cls, block, unknown[: limits.PROBLEMS], missing)
            spelt |= {_FAULT + key: message for key, message in faults}
        return spelt


def step(read: Callable[[Any, Context], Any]) -> Any:
    """The core schema that reads one value."""

    def validate(value: Any, info: Any) -> Any:
        context = info.context
        if context.faults > limits.PROBLEMS:  # the document is lost, so spare the rest
            return None
        try:
            return read(value, context)
        except ValueError as error:
            context.faults += not isinstance(error, ValidationError)
            raise

    return core_schema.with_info_plain_validator_function(validate)


def faults(error: ValidationError) -> Iterator[tuple[list[str], str]]:
    """The path and message of each fault in a failed validation."""
    for detail in error.errors(include_url=False, include_input=False):
        if detail["type"] == "missing":  # told in better words by Model._spelt
            continue
        path = [str(part).removeprefix(_FAULT)[: limits.TEXT] for part in detail["loc"]]
        cause = detail.get("ctx", {}).get("error", detail["msg"])
        if isinstance(cause, ModelError) and cause.key:
            path += cause.key.split(".")
        yield path, str(cause)


def _build_validator(model: type[Model]) -> SchemaValidator:
    fields = {
        name: core_schema.typed_dict_field(
            step(_reader(value)), required=value.default is REQUIRED, validation_alias=value.key
        )
        for name, value in model.fields.items()
    }
    schema = core_schema.typed_dict_schema(
        fields, extra_behavior="allow", extras_schema=step(_refuse)
    )
    return SchemaValidator(schema)


def _reader(declared: Field) -> Callable[[Any, Context], Any]:
    def read(value: Any, context: Context) -> Any:
        if value is not None:
            return declared.kind.read(value, context)
        if not declared.nullable:
            removal = "" if declared.default is REQUIRED else ", or remove the key"
            raise ValueError(f"has no value; give one{removal}")
        default = declared.default
        return default.copy() if isinstance(default, list | dict) else default

    return read


def _refuse(message: str, context: Context) -> None:
    raise ValueError(message)

"""The JSON Schema of a file, for completion and checking in editors."""

from typing import Any

from .document import Document
from .members import Member
from .model import Field, Model
from .shapes import SHAPES, Shape
from .tree import SYNONYMS


def build_schema() -> dict[str, Any]:
    definitions: dict[str, Any] = {}
    document = _resolved(Document, definitions)
    _resolved(Member, definitions)
    definitions["Section"] = _section(definitions)
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "torcalc document",
        "description": "A cross-section with its loads, member and checks, or a list of them",
        "if": {"type": "array"},
        "then": {"items": document},
        "else": document,
        "$defs": definitions,
    }


def _resolved(node: Any, definitions: dict[str, Any]) -> Any:
    """A copy of a schema in which each model is a reference to its definition."""
    if isinstance(node, type) and issubclass(node, Model):
        if node.__name__ not in definitions:
            definitions[node.__name__] = _resolved(_object(node), definitions)
        return {"$ref": f"#/$defs/{node.__name__}"}
    if isinstance(node, dict):
        return {key: _resolved(value, definitions) for key, value in node.items()}
    return [_resolved(item, definitions) for item in node] if isinstance(node, list) else node


def _object(model: type[Model]) -> dict[str, Any]:
    keys = model.keys()
    properties = {key: _property(declared) for key, declared in keys.items()}
    synonyms = {other.capitalize(): key for other, key in SYNONYMS.items() if other.isascii()}
    properties |= {other: properties[key] for other, key in synonyms.items() if key in keys}
    if issubclass(model, Shape):
        properties = {"shape": {"enum": _spellings(model.shape)}} | properties
    return {
        "type": "object",
        "properties": properties,
        "required": [key for key in model.required if key not in synonyms.values()],
        "additionalProperties": False,
    }


def _spellings(shape: str) -> list[str]:
    return ["i", "I"] if shape == "i" else [shape]


def _property(declared: Field) -> dict[str, Any]:
    schema = declared.kind.schema
    if declared.nullable:
        schema = {"anyOf": [schema, {"type": "null"}]}
    elif not isinstance(schema, dict):
        schema = {"allOf": [schema]}
    described = {"description": declared.description, **schema}
    if isinstance(declared.default, str | float | int):
        described["default"] = declared.default
    return described


def _section(definitions: dict[str, Any]) -> dict[str, Any]:
    """Conditions on `shape`, rather than a union, let an editor offer only that shape's keys."""
    by_shape = [
        {
            "if": {
                "type": "object",
                "properties": {"shape": {"enum": _spellings(name)}},
                "required": ["shape"],
            },
            "then": _resolved(model, definitions),
        }
        for name, model in SHAPES.items()
    ]
    return {
        "type": ["string", "object"],
        "examples": ["IPE 300", "HEB 200", "UPN 200", "W10x49", "RHS 200x100x6.3"],
        "properties": {
            "shape": {"description": "The kind of section", "enum": [*SHAPES, "I"]},
            "profile": {"description": "A name from the catalogue", "type": "string"},
            "rotate": _resolved(_property(Shape.fields["rotate"]), definitions),
        },
        "anyOf": [{"required": ["shape"]}, {"required": ["profile"]}],
        "allOf": by_shape,
    }

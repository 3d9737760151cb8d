"""Write models as JSON, and read them back."""

import json
from collections.abc import Sequence
from dataclasses import fields, is_dataclass
from enum import Enum
from functools import cache
from pathlib import PurePath
from types import NoneType, UnionType
from typing import Any, Literal, get_args, get_origin, get_type_hints

from ...common.findings import InputError, Origin
from .names import NAME, PREFIX, RELEASE_WORD
from .prose import Span
from .release import Model

FORMAT = 1


def to_json(models: Sequence[Model], root: PurePath, indent: int | None = 1) -> str:
    """Write one JSON object. File names are relative to `root`, so a moved copy gives the same."""

    @cache
    def shorten(file: str) -> str:
        path = PurePath(file)
        if path.is_relative_to(root):
            return path.relative_to(root).as_posix()
        return path.name

    def encode(value: Any) -> object:
        if isinstance(value, Origin):
            return {
                "file": shorten(value.file),
                "line": value.line,
                "source": value.source,
            }
        pairs = {field.name: getattr(value, field.name) for field in fields(value)}
        if isinstance(value, Span):
            return {name: item for name, item in pairs.items() if item}
        return pairs

    return (
        json.dumps({"format": FORMAT, "models": models}, default=encode, indent=indent)
        + "\n"
    )


def from_json(text: str, file: str) -> list[Model]:
    """Read what `to_json` wrote, or raise InputError. `file` is for its message."""
    try:
        data = json.loads(text)
        if data["format"] != FORMAT:
            raise InputError(
                f"{file}:1: model format {data['format']} is not format {FORMAT}; upgrade vecgen"
            )
        return [_checked(_decode(Model, stored)) for stored in data["models"]]
    except json.JSONDecodeError as error:
        raise InputError(f"{file}:{error.lineno}: not JSON: {error.msg}") from None
    except KeyError as error:
        raise InputError(
            f"{file}:1: not the output of `vecgen model`: it lacks {error}"
        ) from None
    except (TypeError, ValueError, AttributeError, RecursionError) as error:
        raise InputError(
            f"{file}:1: not the output of `vecgen model`: {error}"
        ) from None


def _checked(model: Model) -> Model:
    """Refuse an edited model with a bad name, an unknown type or a cycle of bases."""
    words = [
        (RELEASE_WORD, model.standard),
        (RELEASE_WORD, model.version),
        (PREFIX, model.xml.prefix),
    ]
    used = [model.xml.root]
    for classifier in model.classifiers:
        names = [classifier.name]
        names += (attribute.name for attribute in classifier.xml_attributes)
        used += classifier.options
        for member in classifier.members:
            names += (member.name, member.element)
            used += (member.type, member.owner)
        words += ((NAME, name) for name in names)
        above, seen = classifier.base, {classifier.name}
        while above:
            if above in seen:
                raise ValueError(f"{classifier.name} inherits from itself")
            seen.add(above)
            above = model[above].base
    for shape, word in words:
        if not shape.fullmatch(word):
            raise ValueError(f"{word[:60]!r} is not a name")
    if unknown := [name for name in used if name not in model.by_name]:
        raise KeyError(unknown[0])
    return model


_hints = cache(get_type_hints)


def _decode(hint: Any, value: Any) -> Any:
    """Build a value of the annotated type `hint` from JSON data."""
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is UnionType:
        if value is None and NoneType in arguments:
            return None
        return _decode(arguments[0], value)
    if origin is tuple and isinstance(value, list):
        if arguments[-1] is ...:
            return tuple(_decode(arguments[0], item) for item in value)
        return tuple(_decode(*pair) for pair in zip(arguments, value, strict=True))
    if origin is Literal and value in arguments:
        return value
    if isinstance(hint, type):
        if is_dataclass(hint):
            types = _hints(hint)
            return hint(
                **{name: _decode(types[name], item) for name, item in value.items()}
            )
        if issubclass(hint, Enum):
            return hint(value)
        if type(value) is hint or (hint is float and type(value) is int):
            return value
    raise TypeError(f"{value!r:.40} is no {hint}")

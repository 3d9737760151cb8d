"""Calls of the runtime's classes as data, which can be written as source or evaluated."""

from collections.abc import Callable
from typing import Any

from .syntax import Group, string


class Call:
    """A call whose arguments are plain values, lists, dicts and other calls.

    An option that is empty, false or None is left to its default. The number 0.0 is kept.
    """

    def __init__(
        self, function: Callable[..., Any], /, *arguments: object, **options: object
    ) -> None:
        self.function = function
        self.arguments = arguments
        self.options = {
            key: value
            for key, value in options.items()
            if value or isinstance(value, float)
        }


def source_of(value: object, prefix: str = "") -> Group | str:
    """Write a value as Python, after a prefix such as `name=`."""
    if isinstance(value, Call):
        items = [source_of(argument) for argument in value.arguments]
        items += [source_of(option, f"{key}=") for key, option in value.options.items()]
        return Group(f"{prefix}{value.function.__name__}(", items, ")")
    if isinstance(value, list):
        return Group(f"{prefix}[", [source_of(item) for item in value], "]")
    if isinstance(value, dict):
        items = [source_of(item, f"{string(key)}: ") for key, item in value.items()]
        return Group(prefix + "{", items, "}")
    if isinstance(value, str):
        return prefix + string(value)
    return f"{prefix}{value}"


def assignment(target: str, value: object) -> str:
    """Write a top-level statement that assigns the value."""
    source = source_of(value, f"{target} = ")
    return source if isinstance(source, str) else source.laid_out()


def evaluate(value: object) -> Any:
    """Make the calls in a value, which gives what running its source would."""
    if isinstance(value, Call):
        options = {key: evaluate(option) for key, option in value.options.items()}
        return value.function(*map(evaluate, value.arguments), **options)
    if isinstance(value, list):
        return [evaluate(item) for item in value]
    if isinstance(value, dict):
        return {key: evaluate(item) for key, item in value.items()}
    return value

"""Find the strings that may be names of fields, which no type checker follows."""

import ast
import re
from collections.abc import Container, Iterator, Sequence

from .files import dotted_name


def field_names(
    nodes: Sequence[ast.AST], known: Container[str]
) -> Iterator[tuple[int, str]]:
    """Yield the line and the text of each. `known` has the names of all fields."""
    spreads = any(isinstance(node, ast.keyword) and not node.arg for node in nodes)
    for node in nodes:
        match node:
            case ast.Call() if dotted_name(node.func)[-1:] == ["attrgetter"]:
                yield from _names(node.args)
            case ast.Call(func=ast.Name(id="dict")) if spreads:
                yield from (
                    (each.lineno, each.arg) for each in node.keywords if each.arg
                )
            case ast.Subscript(ctx=ast.Store()) if spreads:
                yield from _names([node.slice])
            case ast.Subscript():
                yield from (each for each in _names([node.slice]) if "_" in each[1])
            case ast.Attribute(attr="format", value=ast.Constant(value=str(text))):
                yield from (
                    (node.lineno, name) for name in re.findall(r"\.(\w+)", text)
                )
            case ast.Dict():
                keys = _names(node.keys)
                yield from keys if spreads else _if_mostly_known(keys, known)
                yield from _if_mostly_known(_names(node.values), known)
            case ast.List() | ast.Tuple() | ast.Set():
                yield from _if_mostly_known(_names(node.elts), known)
            case ast.Attribute(attr="split"):
                yield from _if_mostly_known(_names([node.value], r"[\s,.]+"), known)


def _names(
    nodes: Sequence[ast.expr | None], separator: str = r"\."
) -> list[tuple[int, str]]:
    return [
        (node.lineno, name)
        for node in nodes
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
        for name in re.split(separator, node.value)
    ]


def _if_mostly_known(
    names: list[tuple[int, str]], known: Container[str]
) -> list[tuple[int, str]]:
    """A word such as `type` among other words is no field, but a `part_number` is anywhere."""
    if 2 * sum(name in known for _, name in names) >= len(names):
        return names
    return [(line, name) for line, name in names if "_" in name]

"""Find the enumeration that a text in the code stands for a literal of."""

import ast
from collections.abc import Iterable, Iterator, Mapping

from .effects import Effects
from .inference import ModuleTypes


class ExpectedTypes:
    """Tells from the code around a value which generated types it must be of."""

    def __init__(
        self, types: ModuleTypes, effects: Effects, parents: Mapping[ast.AST, ast.AST]
    ) -> None:
        self._types = types
        self._effects = effects
        self._parents = parents

    def of(self, node: ast.AST) -> Iterator[str]:
        """Yield the generated types of what a value is compared with or given to."""
        parent = self._parents[node]
        match parent:
            case ast.Tuple() | ast.List() | ast.Set():
                yield from self.of(parent)
            case ast.MatchValue() | ast.MatchOr() | ast.match_case():
                yield from self.of(parent)
            case ast.Match():
                yield from self._value_types(parent.subject)
            case ast.Compare():
                for side in (parent.left, *parent.comparators):
                    yield from self._value_types(side)
            case ast.Assign(targets=[ast.Attribute(value=owner, attr=name)]):
                yield from self._field_types(self._types.of(owner).classes, name)
            case ast.keyword(arg=str(name)):
                call = self._parents[parent]
                if isinstance(call, ast.Call):
                    made = self._types.class_called(call.func)
                    yield from self._field_types([made] if made else [], name)
            case ast.Call() if made := self._types.class_called(parent.func):
                yield made

    def _value_types(self, node: ast.expr) -> Iterator[str]:
        yield from self._types.of(node).classes
        # mypy shortens the type of an open enumeration's field to `str`.
        if isinstance(node, ast.Attribute):
            yield from self._field_types(self._types.of(node.value).classes, node.attr)

    def _field_types(self, classes: Iterable[str], name: str) -> Iterator[str]:
        for class_name in classes:
            if type_name := self._effects.fields.get(class_name, {}).get(name):
                yield type_name

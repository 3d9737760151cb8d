"""Tell whether mypy vouches for what becomes of a value, with the new release."""

import ast
import re
from collections.abc import Mapping

from .files import dotted_name
from .inference import ModuleTypes
from .shapes import is_none_test, is_truth_test

_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
_SCOPES = (*_FUNCTIONS, ast.Lambda, ast.ClassDef, ast.Module)
_ASK_FOR_THE_TYPE = ("type", "getattr", "hasattr", "setattr", "vars")
"""These take any object, but what they do depends on its type."""


class Destinations:
    """Follows a value from an expression to what takes it."""

    def __init__(self, types: ModuleTypes, parents: Mapping[ast.AST, ast.AST]) -> None:
        self._types = types
        self._parents = parents
        self._followed: set[ast.AST] = set()

    def takes_both(self, node: ast.expr, is_now_a_list: bool) -> bool:
        """Whether all that takes a value has a known type, which the new release fits too."""
        self._followed.clear()
        return self._is_checked(node, is_now_a_list)

    def is_accepted(self, value: ast.expr) -> bool:
        """Whether a value that is given to a field has a known type, which fits the new release."""
        place = self._parents[value]
        if isinstance(place, ast.keyword):
            place = self._parents[place]
            if not isinstance(place, ast.Call) or not self._types.class_called(
                place.func
            ):
                return False
        elif not isinstance(place, ast.Assign):
            return False
        return self._types.is_known(value) and not self._types.is_refused(place)

    def is_guarded(self, node: ast.AST) -> bool:
        """Whether code reads a field only where it exists, or expects that it may not."""
        if isinstance(node, ast.Call):
            return dotted_name(node.func) == ["hasattr"]
        inner, outer = node, self._parents[node]
        while not isinstance(outer, _SCOPES):
            if isinstance(outer, ast.Try) and inner in outer.body:
                caught = (each.type for each in outer.handlers if each.type)
                if any("AttributeError" in ast.unparse(each) for each in caught):
                    return True
            if isinstance(outer, ast.If | ast.IfExp) and inner is not outer.test:
                is_tested = re.search(
                    r"\b(hasattr|isinstance)\(", ast.unparse(outer.test)
                )
                if is_tested and isinstance(node, ast.expr):
                    return not self._types.is_refused(
                        node
                    ) and not self._types.is_refused(outer.test)
            inner, outer = outer, self._parents[outer]
        return False

    def _is_checked(self, node: ast.expr, is_now_a_list: bool) -> bool:
        parent = self._parents[node]
        if isinstance(parent, ast.keyword):
            parent = self._parents[parent]
        if is_truth_test(node, parent):
            return True
        if is_none_test(parent):
            return not is_now_a_list
        if isinstance(parent, ast.expr | ast.stmt) and self._types.is_refused(parent):
            return False
        match parent:
            case ast.Call(func=ast.Name(id="isinstance"), args=[_, tested]):
                # A test for a list is written for both releases. An object's class stays what it was.
                return dotted_name(tested) == ["list"] or (
                    not is_now_a_list and bool(self._types.type_named(tested))
                )
            case ast.Compare() | ast.Match():
                return not is_now_a_list
            case ast.GeneratorExp() | ast.ListComp() if parent.elt is node:
                call = self._parents[parent]
                return isinstance(call, ast.Call) and dotted_name(call.func) in (
                    ["any"],
                    ["all"],
                )
            case ast.Assign(targets=[ast.Attribute() as target]):
                return bool(self._types.of(target.value).classes)
            case ast.Call(func=ast.Name(id=name)) if name in _ASK_FOR_THE_TYPE:
                return False
            case ast.FormattedValue():
                return parent.format_spec is None and not is_now_a_list
            case ast.Call() if parent.func is not node:
                found = self._types.parameter_types(parent, node)
                return bool(found) and all(
                    _says_enough(t, is_now_a_list) for t in found
                )
            case ast.Attribute():
                return not is_now_a_list
            case ast.AnnAssign():
                return _says_enough(ast.unparse(parent.annotation), is_now_a_list)
            case ast.Return():
                scope = self._scope(parent)
                returns = scope.returns if isinstance(scope, _FUNCTIONS) else None
                return returns is not None and _says_enough(
                    ast.unparse(returns), is_now_a_list
                )
            case ast.BoolOp() | ast.IfExp():
                return self._is_checked(parent, is_now_a_list)
            case ast.Assign(targets=[ast.Name() as variable]):
                return self._are_reads_checked(variable, is_now_a_list)
            case ast.NamedExpr():
                return self._is_checked(
                    parent, is_now_a_list
                ) and self._are_reads_checked(parent.target, is_now_a_list)
        return False

    def _are_reads_checked(self, name: ast.Name, is_now_a_list: bool) -> bool:
        """Follow a local variable. Any other may be read where we do not look."""
        scope = self._scope(name)
        if not isinstance(scope, _FUNCTIONS):
            return False
        if name in self._followed:
            return True
        self._followed.add(name)
        for other in ast.walk(scope):
            if isinstance(other, ast.Global | ast.Nonlocal) and name.id in other.names:
                return False
            if isinstance(other, ast.Name) and other.id == name.id:
                is_read = isinstance(other.ctx, ast.Load)
                if is_read and not self._is_checked(other, is_now_a_list):
                    return False
        return True

    def _scope(self, node: ast.AST) -> ast.AST:
        while not isinstance(node, _SCOPES):
            node = self._parents[node]
        return node


def _says_enough(type_: str, is_now_a_list: bool) -> bool:
    """`print` and `len` take a list as they took a text, but give another result. So a list must be named."""
    if re.search(r"\bAny\b", type_):
        return False
    return not is_now_a_list or bool(
        re.search(r"\| (builtins\.)?list\[|list\[.*\] \|", type_)
    )

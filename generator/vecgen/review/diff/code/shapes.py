"""Judge a use of a field whose type or bounds change, by the code around it."""

import ast
from collections.abc import Mapping
from dataclasses import replace

from ....spec.metamodel import Kind, Member
from ..changes import ReleasePair
from .effects import Effect
from .files import dotted_name

_TAKE_A_LIST = {"len", "list", "set", "tuple", "sorted", "iter", "enumerate", "zip"}
_LIST_METHODS = {"append", "extend", "insert", "remove", "pop", "clear", "sort"}
_CONSTANT_TYPES = {"str": (str,), "int": (int,), "float": (int, float), "bool": (bool,)}


def judge_read(
    effect: Effect,
    releases: ReleasePair,
    node: ast.AST,
    parents: Mapping[ast.AST, ast.AST],
) -> Effect | None:
    """Return the effect on a read, or None if the code is already written for the new release."""
    if not effect.reshaped:
        return effect
    old, new = effect.reshaped
    parent = parents[node]
    harmless = replace(effect, breaking=False)
    if is_truth_test(node, parent):
        return harmless
    if new.multiplicity.many and not old.multiplicity.many:
        if _is_list_method(parent):
            return None
        # A text has a length and items too.
        is_object = releases.old[old.type].kind in (Kind.CLASS, Kind.UNION)
        if is_object and _is_used_as_list(node, parent):
            return None
        if _is_looped_over(node, parent):
            return None
        if is_none_test(parent):
            advice = "; a list is never None, so test whether it is empty"
            return replace(effect, message=effect.message + advice)
        return effect
    if old.multiplicity.many != new.multiplicity.many:
        return effect
    if is_none_test(parent):
        return harmless
    if not _keeps_type(releases, old, new):
        # As in `int(document.number_of_sheets)`.
        new_type = releases.new_names.item_type(new)
        if isinstance(parent, ast.Call) and dotted_name(parent.func) == [new_type]:
            return harmless
        return effect
    may_now_be_none = not new.multiplicity.many and not new.multiplicity.lower
    if may_now_be_none and not _is_tested_before(node, parents):
        return effect
    return harmless


def judge_write(
    effect: Effect, releases: ReleasePair, value: ast.expr | None
) -> Effect | None:
    """Return the effect on giving a field a value, or None if the value is written for the new release."""
    if not effect.reshaped:
        return effect
    old, new = effect.reshaped
    same_type = _keeps_type(releases, old, new)
    if new.multiplicity.many and not old.multiplicity.many:
        is_list = isinstance(value, ast.List | ast.ListComp) or (
            isinstance(value, ast.Call) and dotted_name(value.func) == ["list"]
        )
        return None if is_list else effect
    if old.multiplicity.many != new.multiplicity.many:
        return effect
    if isinstance(value, ast.Constant) and value.value is None:
        return replace(effect, breaking=new.multiplicity.lower > 0)
    if isinstance(value, ast.List):
        unpacks = any(isinstance(item, ast.Starred) for item in value.elts)
        if not unpacks and len(value.elts) < new.multiplicity.lower:
            return effect
    if same_type:
        return replace(effect, breaking=False)
    new_type = releases.new_names.item_type(new)
    if isinstance(value, ast.Constant):
        if type(value.value) in _CONSTANT_TYPES.get(new_type, ()):
            return None
    elif isinstance(value, ast.Call) and dotted_name(value.func)[-1:] == [new_type]:
        return None
    return effect


def _keeps_type(releases: ReleasePair, old: Member, new: Member) -> bool:
    return releases.old_names.item_type(old) == releases.new_names.item_type(new)


def is_truth_test(node: ast.AST, parent: ast.AST) -> bool:
    """Tell whether all that counts of a value is whether it is true."""
    match parent:
        case ast.If() | ast.While() | ast.IfExp() | ast.Assert():
            return parent.test is node
        case ast.UnaryOp(op=ast.Not()) | ast.Call(func=ast.Name(id="bool")):
            return True
        case ast.comprehension():
            return node in parent.ifs
        case ast.BoolOp(op=ast.And()):
            return node is not parent.values[-1]
    return False


def is_none_test(parent: ast.AST) -> bool:
    """Tell whether an expression is a comparison with None."""
    match parent:
        case ast.Compare(comparators=[ast.Constant(value=None)]):
            return True
    return False


def _is_tested_before(node: ast.AST, parents: Mapping[ast.AST, ast.AST]) -> bool:
    """Tell whether the same expression is tested for None earlier in the function, or on the same line."""
    name = dotted_name(node)
    if not name or not isinstance(node, ast.Attribute):
        return False
    scope: ast.AST = node
    while not isinstance(scope, ast.FunctionDef | ast.AsyncFunctionDef | ast.Module):
        scope = parents[scope]
    return any(
        is_none_test(parents[other]) or is_truth_test(other, parents[other])
        for other in ast.walk(scope)
        if isinstance(other, ast.Attribute)
        and other.lineno <= node.lineno
        and dotted_name(other) == name
    )


def _is_list_method(parent: ast.AST) -> bool:
    return isinstance(parent, ast.Attribute) and parent.attr in _LIST_METHODS


def _is_looped_over(node: ast.AST, parent: ast.AST) -> bool:
    return isinstance(parent, ast.For | ast.comprehension) and parent.iter is node


def _is_used_as_list(node: ast.AST, parent: ast.AST) -> bool:
    match parent:
        case ast.Subscript():
            return parent.value is node
        case ast.Call(func=ast.Name(id=name)):
            return name in _TAKE_A_LIST
        case ast.Compare(ops=[ast.In() | ast.NotIn()]):
            return parent.comparators[0] is node
        case ast.Compare(comparators=[ast.List()], ops=[ast.Eq() | ast.NotEq()]):
            return True
    return isinstance(parent, ast.Starred | ast.YieldFrom)

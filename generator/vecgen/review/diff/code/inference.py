"""Check the user's code against both releases. This is the one module that imports mypy.

It needs mypy's messages, the type of each expression, and what each name stands for.
"""

import ast
import gc
import io
import os
import re
import sys
import tempfile
import warnings
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from mypy import build, nodes, types
from mypy.errors import CompileError
from mypy.modulefinder import BuildSource
from mypy.options import Options
from mypy.server.subexpr import get_subexpressions

from ....common.findings import InputError
from .files import dotted_name
from .modules import CodeModule
from .sources import in_ascii
from .stubs import BUMPED, NEW, OLD

_ERROR = re.compile(
    rf"({OLD}|{NEW})(code[0-9]+)\.py:((?:[0-9]+:)*) error: (.*?)(?:  \[([\w-]+)\])?$"
)
_INNER_NAME = re.compile(rf"\b(?:{OLD}|{NEW})\w+\.?")
_BINDINGS = OLD + BUMPED


class Refusal(NamedTuple):
    """An error that mypy reports. Each end is a line and a column."""

    start: tuple[int, int]
    end: tuple[int, int]
    code: str
    message: str


@dataclass(frozen=True)
class Inferred:
    """What is known of an expression's type."""

    classes: tuple[str, ...] = ()
    """The Python names of the generated classes that it can be, or be an object of."""
    unknown: bool = False
    """Whether it can be anything."""


class Inference:
    """One run of mypy. It reads no configuration, and so loads no plugins."""

    def __init__(self, texts: dict[str, str]) -> None:
        self.refused: dict[str, tuple[int, str]] = {}
        """The line and the reason, for each module that mypy could not read."""
        self.errors: dict[str, list[Refusal]] = defaultdict(list)
        """By the module's name."""
        thresholds, recursion_limit = gc.get_threshold(), sys.getrecursionlimit()
        try:
            sys.setrecursionlimit(max(recursion_limit, 2**14))
            with tempfile.TemporaryDirectory() as folder:
                for name, text in texts.items():
                    Path(folder, name).write_bytes(text.encode())
                self.result = self._build(folder, list(texts))
            for module, error in _parsed(self.result.errors):
                self.errors["".join(module)].append(error)
        finally:
            # mypy tunes the collector for a process of its own.
            gc.set_threshold(*thresholds)
            gc.unfreeze()
            sys.setrecursionlimit(recursion_limit)

    def _build(self, folder: str, names: list[str]) -> build.BuildResult:
        while True:
            paths = (Path(folder, name) for name in names)
            sources = [BuildSource(str(p), p.stem) for p in paths if p.exists()]
            try:
                with warnings.catch_warnings(action="ignore"):
                    return build.build(
                        sources, _options(), alt_lib_path=folder, stdout=io.StringIO()
                    )
            except CompileError as error:
                # mypy stops at a few errors. Most such files were left out before, so this is rare.
                found = list(_parsed(error.messages))
                stopping = [each for each in found if each[1].code == "syntax"]
                if not found:
                    raise InputError(f"mypy failed: {error.messages}") from error
                for (_, alias), refusal in stopping or found[-1:]:
                    self.refused.setdefault(alias, (refusal.start[0], refusal.message))
                    for prefix in (OLD, NEW):
                        Path(folder, f"{prefix}{alias}.py").unlink(missing_ok=True)


def _parsed(messages: list[str]) -> Iterator[tuple[tuple[str, str], Refusal]]:
    """Yield each error in the user's code, with its module's prefix and alias."""
    for message in messages:
        if found := _ERROR.search(message):
            numbers = [*map(int, found[3].split(":")[:-1])]
            line, column = [*numbers, 1, 1][:2]
            end_line, end_column = numbers[2:] or (line, column)
            text = _INNER_NAME.sub("", found[4])
            # mypy counts columns from 1, and its end is the last character.
            refusal = Refusal(
                (line, column - 1), (end_line, end_column), found[5] or "", text
            )
            yield (found[1], found[2]), refusal


def _options() -> Options:
    options = Options()
    options.incremental = False
    options.cache_dir = os.devnull
    options.python_executable = None
    options.no_site_packages = True
    options.ignore_missing_imports = True
    options.check_untyped_defs = True
    options.preserve_asts = True
    options.export_types = True
    # A name may be bound to one class and later to another.
    options.allow_redefinition = True
    options.local_partial_types = True
    options.strict_equality = True
    options.show_column_numbers = True
    options.show_error_end = True
    options.many_errors_threshold = -1
    options.raise_exceptions = True
    return options


class ModuleTypes:
    """The types of one module's expressions."""

    def __init__(self, inference: Inference, module: CodeModule) -> None:
        self._module = module
        self._types = inference.result.types
        self._files = inference.result.files
        self._old_errors = inference.errors[OLD + module.alias]
        self._errors = inference.errors[NEW + module.alias]
        self._expressions: dict[tuple[object, ...], nodes.Expression] = {}
        tree = self._files.get(OLD + module.alias)
        for node in get_subexpressions(tree) if tree else ():
            places: list[tuple[object, ...]] = [
                (node.line, node.column, node.end_line, node.end_column)
            ]
            if isinstance(node, nodes.NameExpr | nodes.MemberExpr):
                places.append((node.end_line, node.name))
            for place in places:
                if node in self._types or place not in self._expressions:
                    self._expressions[place] = node

    def _expression(self, node: ast.expr) -> nodes.Expression | None:
        place = (node.lineno, node.col_offset, node.end_lineno, node.end_col_offset)
        # Inside an f-string, Python before 3.12 may give a wrong column.
        name = in_ascii(getattr(node, "attr", None) or getattr(node, "id", ""))
        return self._expressions.get(place) or self._expressions.get(
            (node.end_lineno, name)
        )

    def _type(self, node: ast.expr) -> types.ProperType | None:
        expression = self._expression(node)
        return types.get_proper_type(
            self._types.get(expression) if expression else None
        )

    def new_errors(self) -> Iterator[Refusal]:
        """Yield what mypy refuses with the new release, and not with the old."""
        before = defaultdict[object, list[Refusal]](list)
        after = defaultdict[object, list[Refusal]](list)
        for groups, errors in ((before, self._old_errors), (after, self._errors)):
            for error in errors:
                groups[error.start, error.code].append(error)
        for key, errors in after.items():
            # An error that was there before may only name other types now.
            if len(errors) > len(before[key]):
                yield from (error for error in errors if error not in before[key])

    def is_refused(self, node: ast.expr | ast.stmt) -> bool:
        """Tell whether mypy finds an error in a piece of code, with the new release."""
        last = node.end_lineno or node.lineno
        return any(node.lineno <= error.start[0] <= last for error in self._errors)

    def is_known(self, node: ast.expr) -> bool:
        """Tell whether an expression has a type, and no `Any` in it."""
        type_ = self._type(node)
        return type_ is not None and not re.search(r"\bAny\b", str(type_))

    def parameter_types(self, call: ast.Call, argument: ast.expr) -> list[str]:
        """Spell the type of the parameter that takes an argument, in each overload of a function."""
        function = self._type(call.func)
        if not isinstance(function, types.FunctionLike):
            return []
        keyword = next((k.arg for k in call.keywords if k.value is argument), None)
        position = call.args.index(argument) if argument in call.args else None
        found = []
        for signature in function.items:
            rest = signature.var_arg() if keyword is None else signature.kw_arg()
            parameter = (
                signature.argument_by_name(keyword)
                or signature.argument_by_position(position)
                or rest
            )
            if parameter:
                found.append(str(parameter.typ))
        return found

    def of(self, node: ast.expr, member: str = "") -> Inferred:
        """Return an expression's type. A subclass that defines `member` itself is left out."""
        if symbol := self._symbol(node):
            if isinstance(symbol, nodes.MypyFile):
                return Inferred()
            if isinstance(symbol, nodes.TypeInfo):
                return Inferred(tuple(_generated_base(symbol, member)))
        expression = self._expression(node)
        if expression is None or expression not in self._types:
            return Inferred(unknown=True)
        # What is only seen to be None, as after `self.wire = None`, gets its value elsewhere.
        if isinstance(types.get_proper_type(self._types[expression]), types.NoneType):
            return Inferred(unknown=True)
        classes: list[str] = []
        unknown = False
        for info in _classes_in(self._types[expression]):
            if info is None or info.fullname == "builtins.object":
                unknown = True
            else:
                classes += _generated_base(info, member)
        return Inferred(tuple(classes), unknown)

    def class_called(self, function: ast.expr) -> str | None:
        """Return the generated class whose constructor a call runs."""
        expression = self._expression(function)
        if isinstance(expression, nodes.SuperExpr):
            if expression.name != "__init__" or not expression.info:
                return None
            bases = expression.info.mro[1:]
            return next(_generated_base(bases[0], "__init__"), None) if bases else None
        symbol = self._symbol(function)
        if isinstance(symbol, nodes.TypeInfo):
            return next(_generated_base(symbol, "__init__"), None)
        type_ = self._type(function)
        is_class = isinstance(type_, types.FunctionLike) and type_.is_type_obj()
        if is_class or isinstance(type_, types.TypeType):
            return next(iter(self.of(function, "__init__").classes), None)
        return None

    def type_named(self, node: ast.expr) -> str | None:
        """Return the generated type that a name such as `vec.PartVersion` stands for."""
        return _generated_name(self._symbol(node))

    def type_imported(self, module: CodeModule, name: str) -> str | None:
        """Return the generated type that a module has under a name."""
        return _generated_name(self._look_up(module, [name]))

    def _symbol(self, node: ast.expr) -> nodes.SymbolNode | None:
        expression = self._expression(node)
        if isinstance(expression, nodes.RefExpr) and expression.node:
            return expression.node
        if expression in self._types:
            return None
        # mypy keeps no expressions for annotations.
        parts = dotted_name(node)
        if parts and parts[0] in self._module.imported:
            module, name = self._module.imported[parts[0]]
            return self._look_up(module, [name, *parts[1:]] if name else parts[1:])
        return self._look_up(self._module, parts) if parts else None

    def _look_up(self, module: CodeModule, parts: list[str]) -> nodes.SymbolNode | None:
        symbol: nodes.SymbolNode | None = self._files.get(OLD + module.alias)
        for name in map(in_ascii, parts):
            if not isinstance(symbol, nodes.MypyFile) or name not in symbol.names:
                return None
            symbol = symbol.names[name].node
        return symbol


def _generated_name(symbol: nodes.SymbolNode | None) -> str | None:
    if isinstance(symbol, nodes.TypeInfo | nodes.TypeAlias):
        module, _, name = symbol.fullname.partition(".")
        if module == _BINDINGS:
            return name
    return None


def _generated_base(info: nodes.TypeInfo, member: str) -> Iterator[str]:
    """Yield the nearest generated class in a lineage, unless the user's defines `member` first."""
    for base in info.mro:
        if base.module_name == _BINDINGS:
            yield base.name
            return
        if member in base.names and not base.names[member].plugin_generated:
            return


def _classes_in(type_: types.Type) -> Iterator[nodes.TypeInfo | None]:
    """Yield each class that a type allows, and None if it allows any."""
    match types.get_proper_type(type_):
        case types.Instance(type=info):
            yield info
        case types.UnionType(items=items):
            for item in items:
                yield from _classes_in(item)
        case types.TypeVarType(upper_bound=inner) | types.TypeType(item=inner):
            yield from _classes_in(inner)
        case types.LiteralType(fallback=fallback):
            yield fallback.type
        case types.FunctionLike() as function if function.is_type_obj():
            yield function.type_object()
        case types.AnyType() | types.UninhabitedType() | types.PartialType():
            yield None

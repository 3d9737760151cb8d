"""Infer the types in the user's code with mypy, the one module that imports it."""

import ast
import gc
import io
import os
import re
import sys
import tempfile
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from mypy import build, nodes, types
from mypy.errors import CompileError
from mypy.modulefinder import BuildSource
from mypy.options import Options
from mypy.server.subexpr import get_subexpressions

from ....common.findings import InputError
from .files import dotted_name
from .modules import CodeModule
from .stubs import BUMPED

_BLOCKING_ERROR = re.compile(r"(_code[0-9]+)\.py:(?:([0-9]+):)?.*? error: (.*)")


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
        thresholds, recursion_limit = gc.get_threshold(), sys.getrecursionlimit()
        try:
            sys.setrecursionlimit(max(recursion_limit, 2**14))
            with tempfile.TemporaryDirectory() as folder:
                for name, text in texts.items():
                    # The mark overrides a declared encoding, which the text no longer has.
                    Path(folder, name).write_bytes(text.encode("utf-8-sig"))
                self.result = self._build(folder, list(texts))
        finally:
            # mypy tunes the collector for a process of its own.
            gc.set_threshold(*thresholds)
            gc.unfreeze()
            sys.setrecursionlimit(recursion_limit)

    def _build(self, folder: str, names: list[str]) -> build.BuildResult:
        while True:
            sources = [
                BuildSource(os.path.join(folder, name), Path(name).stem)
                for name in names
                if Path(name).stem not in self.refused
            ]
            try:
                with warnings.catch_warnings(action="ignore"):
                    return build.build(
                        sources, _options(), alt_lib_path=folder, stdout=io.StringIO()
                    )
            except CompileError as error:
                # mypy stops at some errors, such as `break` outside a loop. Go on without that file.
                found = _BLOCKING_ERROR.search("\n".join(error.messages[::-1]))
                if not found or found[1] in self.refused:
                    raise InputError(f"mypy failed: {error.messages}") from error
                self.refused[found[1]] = (int(found[2] or 1), found[3])
                Path(folder, f"{found[1]}.py").unlink()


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
    # Python's own parser gives the same positions as in our syntax tree.
    options.native_parser = False
    return options


class ModuleTypes:
    """The types of one module's expressions."""

    def __init__(self, inference: Inference, module: CodeModule) -> None:
        self._module = module
        self._types = inference.result.types
        self._files = inference.result.files
        self._expressions: dict[tuple[int | None, ...], nodes.Expression] = {}
        tree = self._files.get(module.alias)
        for node in get_subexpressions(tree) if tree else ():
            place = (node.line, node.column, node.end_line, node.end_column)
            if node in self._types or place not in self._expressions:
                self._expressions[place] = node

    def _expression(self, node: ast.expr) -> nodes.Expression | None:
        place = (node.lineno, node.col_offset, node.end_lineno, node.end_col_offset)
        return self._expressions.get(place)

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
        type_ = types.get_proper_type(
            self._types.get(expression) if expression else None
        )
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
        symbol: nodes.SymbolNode | None = self._files.get(module.alias)
        for name in parts:
            if not isinstance(symbol, nodes.MypyFile) or name not in symbol.names:
                return None
            symbol = symbol.names[name].node
        return symbol


def _generated_name(symbol: nodes.SymbolNode | None) -> str | None:
    if isinstance(symbol, nodes.TypeInfo | nodes.TypeAlias):
        module, _, name = symbol.fullname.partition(".")
        if module == BUMPED:
            return name
    return None


def _generated_base(info: nodes.TypeInfo, member: str) -> Iterator[str]:
    """Yield the nearest generated class in a lineage, unless the user's defines `member` first."""
    for base in info.mro:
        if base.module_name == BUMPED:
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

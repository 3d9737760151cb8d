"""Walk the syntax tree of one file, and list what the changes touch."""

import ast
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from .destinations import Destinations
from .effects import Effect, Effects
from .expected_types import ExpectedTypes
from .files import CodeFile, dotted_name
from .inference import Inferred, ModuleTypes
from .modules import CodeModule, ModuleGraph
from .names_in_strings import field_names
from .shapes import judge_read, judge_write
from .use import Use

_ACCEPTED = re.compile(r"#\s*vecgen:\s*ignore\b")

_Found = tuple[Effect, bool]
"""An effect, and whether it is sure to apply."""


class FileSearch:
    """The search of one file."""

    def __init__(
        self,
        module: CodeModule,
        file: CodeFile,
        graph: ModuleGraph,
        types: ModuleTypes,
        effects: Effects,
        mixins: Mapping[str, Sequence[str]],
    ) -> None:
        """`mixins` has, for the name of each mixin in the file, the generated classes that get it."""
        self._mixins = mixins
        self._module = module
        self._file = file
        self._graph = graph
        self._types = types
        self._effects = effects
        self._parents = {
            child: node for node in file.nodes for child in ast.iter_child_nodes(node)
        }
        self._expected = ExpectedTypes(types, effects, self._parents)
        self._guarded_lines: set[int] = set()
        self._destinations = Destinations(types, self._parents)

    def uses(self) -> list[Use]:
        """Return each use. A line may have the same one several times."""
        found = list(self._by_rules())
        sure = {(use.line, use.subject) for use in found if use.certainty == "sure"}
        for line, name in field_names(self._file.nodes, self._effects.field_names):
            for effect, _ in self._on_field(Inferred(unknown=True), name):
                if (
                    name in self._effects.field_names
                    and (line, effect.subject) not in sure
                ):
                    found.append(self._use(line, effect, sure=False))
        # Our rules give the better message, and often the name to use instead.
        breaking = {use.line for use in found if use.surely_breaks}
        for node in self._file.nodes:
            # mypy reports a name at the first line of its import.
            if isinstance(node, ast.ImportFrom) and breaking & {
                n.lineno for n in node.names
            }:
                breaking.add(node.lineno)
        for error in self._types.new_errors():
            if error.code == "attr-defined" and error.start[0] in self._guarded_lines:
                continue
            if breaking.isdisjoint(range(error.start[0], error.end[0] + 1)):
                effect = Effect(f"mypy:{error.code}", f"mypy: {error.message}")
                found.append(self._use(error.start[0], effect))
        lines = self._file.text.split("\n")
        return [
            (
                replace(use, breaking=False)
                if _ACCEPTED.search(lines[use.line - 1])
                else use
            )
            for use in found
        ]

    def _mixin(self, node: ast.ClassDef) -> Iterator[Use]:
        """Report the fields that a mixin declares or reads. mypy does not know whose they are."""
        owner = Inferred(tuple(self._mixins.get(node.name, ())))
        if not owner.classes:
            return
        declared = set()
        for each in node.body:
            if isinstance(each, ast.AnnAssign) and isinstance(each.target, ast.Name):
                declared.add(each.target.id)
                written = re.sub(r"\w+\.|['\"]", "", ast.unparse(each.annotation))
                new_names = self._effects.releases.new_names
                for effect, sure in self._on_field(owner, each.target.id):
                    if not effect.reshaped or written != new_names.annotation(
                        effect.reshaped[1]
                    ):
                        yield self._use(each.lineno, effect, sure)
        for inner in ast.walk(node):
            match inner:
                case ast.Attribute(value=ast.Name(id="self"), attr=name) if (
                    name not in declared
                ):
                    for effect, sure in self._on_field(owner, name):
                        yield self._use(inner.lineno, effect, sure)

    def _by_rules(self) -> Iterator[Use]:
        for node in self._file.nodes:
            match node:
                case ast.Name():
                    yield from self._type_name(node, node.lineno)
                case ast.Attribute():
                    yield from self._attribute(node)
                case ast.Call():
                    yield from self._call(node)
                case ast.ClassDef():
                    yield from self._mixin(node)
                case ast.ImportFrom():
                    yield from self._import(node)
                case ast.MatchClass():
                    yield from self._class_pattern(node)
                case ast.Constant(value=str(text)):
                    yield from self._literal_text(node, text)
                case ast.arg() | ast.AnnAssign():
                    yield from self._quoted_types(node.annotation)
                case ast.FunctionDef() | ast.AsyncFunctionDef():
                    yield from self._quoted_types(node.returns)

    def _use(self, line: int, effect: Effect, sure: bool = True) -> Use:
        return Use(
            file=str(self._file.path),
            line=line,
            subject=effect.subject,
            certainty="sure" if sure else "perhaps",
            message=effect.message,
            breaking=effect.breaking,
        )

    def _type_name(self, node: ast.expr, line: int) -> Iterator[Use]:
        if name := self._types.type_named(node):
            yield from (self._use(line, each) for each in self._effects.on_types[name])

    def _quoted_types(self, annotation: ast.expr | None) -> Iterator[Use]:
        for node in ast.walk(annotation) if annotation else ():
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                with suppress(SyntaxError, ValueError):
                    quoted = ast.parse(node.value, mode="eval")
                    # Move it off the lines of the file, where mypy has other expressions.
                    for inner in ast.walk(ast.increment_lineno(quoted, -1000)):
                        if isinstance(inner, ast.Name | ast.Attribute):
                            yield from self._type_name(inner, node.lineno)

    def _import(self, node: ast.ImportFrom) -> Iterator[Use]:
        if node in self._graph.targets:
            for alias in node.names:
                name = self._types.type_imported(self._graph.targets[node], alias.name)
                for effect in self._effects.on_types[name] if name else ():
                    yield self._use(alias.lineno, effect)

    def _on_field(self, owner: Inferred, name: str) -> list[_Found]:
        """Return the effects on a field or literal of an expression's type."""
        by_class = self._effects.on_attributes.get(name, {})
        sure = [effect for each in owner.classes for effect in by_class.get(each, ())]
        if sure:
            return [(effect, True) for effect in sure]
        possible: Iterable[str] = by_class
        if owner.classes or not owner.unknown:
            # Code may know better than its annotations which subclass it has.
            below = {
                subclass
                for each in owner.classes
                if name not in self._effects.fields.get(each, ())
                for subclass in self._effects.subclasses.get(each, ())
            }
            possible = [each for each in by_class if each in below]
        guesses = [effect for each in possible for effect in by_class[each]]
        return [(effect, False) for effect in guesses if not effect.needs_type]

    def _on_field_of(self, owner: ast.expr, name: str) -> list[_Found]:
        if name not in self._effects.on_attributes:
            return []
        inferred = self._types.of(owner, name)
        if inferred.unknown and self._is_other_library(owner):
            return []
        return self._on_field(inferred, name)

    def _is_other_library(self, node: ast.expr) -> bool:
        """Tell whether a name such as `django.db` is imported from outside the project."""
        parts = dotted_name(node)
        if not parts or parts[0] not in self._module.imported:
            return False
        module, _ = self._module.imported[parts[0]]
        return not module.path.is_absolute() and not parts[-1][0].isupper()

    def _reads(self, found: list[_Found], node: ast.AST, line: int) -> Iterator[Use]:
        releases = self._effects.releases
        for effect, sure in found:
            if judged := judge_read(effect, releases, node, self._parents):
                if sure and effect.reshaped and isinstance(node, ast.Attribute):
                    was, now = (each.multiplicity.many for each in effect.reshaped)
                    if judged.breaking and self._destinations.takes_both(
                        node, now and not was
                    ):
                        judged = replace(judged, breaking=False)
                elif (
                    sure and not effect.reshaped and self._destinations.is_guarded(node)
                ):
                    self._guarded_lines.add(line)
                    judged = replace(judged, breaking=False)
                yield self._use(line, judged, sure)

    def _writes(
        self, found: list[_Found], value: ast.expr | None, line: int
    ) -> Iterator[Use]:
        for effect, sure in found:
            if judged := judge_write(effect, self._effects.releases, value):
                if sure and effect.reshaped and value:
                    # No type says how many items a list must have.
                    old, new = (each.multiplicity for each in effect.reshaped)
                    needs_more = new.many and new.lower > old.lower
                    if not needs_more and self._destinations.is_accepted(value):
                        judged = replace(judged, breaking=False)
                yield self._use(line, judged, sure)

    def _attribute(self, node: ast.Attribute) -> Iterator[Use]:
        line = node.end_lineno or node.lineno
        if self._effects.on_types.get(node.attr):
            yield from self._type_name(node, line)
        found = self._on_field_of(node.value, node.attr)
        parent = self._parents[node]
        if not isinstance(node.ctx, ast.Store):
            yield from self._reads(found, node, line)
        elif isinstance(parent, ast.Assign | ast.AnnAssign | ast.AugAssign):
            yield from self._writes(found, parent.value, line)
            if node.attr == self._effects.version_field and parent.value:
                owners = self._types.of(node.value).classes
                yield from self._old_version(owners, parent.value, line)
        else:
            yield from self._writes(found, None, line)

    def _call(self, node: ast.Call) -> Iterator[Use]:
        if class_name := self._types.class_called(node.func):
            yield from self._construction(node, class_name)
            return
        function = ""
        if isinstance(node.func, ast.Name):
            function = node.func.id
        elif isinstance(node.func, ast.Attribute):
            function = node.func.attr
        match function, node.args:
            case "getattr" | "hasattr", [owner, ast.Constant(value=str(name)), *_]:
                yield from self._reads(
                    self._on_field_of(owner, name), node, node.lineno
                )
            case "setattr", [owner, ast.Constant(value=str(name)), value]:
                found = self._on_field_of(owner, name)
                yield from self._writes(found, value, node.lineno)
            case "replace", [owner]:
                yield from self._keywords(node, self._types.of(owner))
            case "partial", [owner] if made := self._types.class_called(owner):
                yield from self._keywords(node, Inferred((made,)))
            case "isinstance" | "issubclass", [_, tested]:
                yield from self._class_test(tested)
            case "of_type", [tested]:
                yield from self._class_test(tested)
            case "referrers", _:
                yield from self._role(node)

    def _keywords(self, node: ast.Call, owner: Inferred) -> Iterator[Use]:
        for keyword in node.keywords:
            if keyword.arg:
                found = self._on_field(owner, keyword.arg)
                yield from self._writes(found, keyword.value, keyword.lineno)
            if keyword.arg == self._effects.version_field:
                yield from self._old_version(
                    owner.classes, keyword.value, keyword.lineno
                )

    def _old_version(
        self, owners: Iterable[str], value: ast.expr, line: int
    ) -> Iterator[Use]:
        """Report a root that is given the old release's version, directly or by a variable."""
        values = [value]
        if isinstance(value, ast.Name):
            for node in self._file.nodes:
                match node:
                    case ast.Assign(targets=[ast.Name(id=name)]) | ast.AnnAssign(
                        target=ast.Name(id=name)
                    ):
                        if name == value.id and node.value:
                            values.append(node.value)
        spelled = [
            getattr(node, "attr", None) or getattr(node, "value", None)
            for each in values
            for node in ast.walk(each)
            if isinstance(node, ast.Attribute | ast.Constant)
        ]
        if effect := self._effects.on_version(owners, spelled):
            yield self._use(line, effect)

    def _construction(self, node: ast.Call, class_name: str) -> Iterator[Use]:
        yield from self._keywords(node, Inferred((class_name,)))
        for effect in self._effects.on_calls[class_name]:
            # A subclass of the user's is not abstract.
            if self._types.type_named(node.func):
                yield self._use(node.lineno, effect)
        given = {keyword.arg for keyword in node.keywords}
        for name, effect in self._effects.required[class_name].items():
            if name not in given:
                # The argument may be in `**values`, and a list may be filled later.
                filled_later = effect.reshaped and name in self._attribute_names
                sure = None not in given and not filled_later
                yield self._use(node.lineno, effect, sure)

    @cached_property
    def _attribute_names(self) -> set[str]:
        return {n.attr for n in self._file.nodes if isinstance(n, ast.Attribute)}

    def _role(self, node: ast.Call) -> Iterator[Use]:
        """Check the role in `index.referrers(element, cls, role)`."""
        arguments = dict(zip(("element", "cls", "role"), node.args, strict=False))
        arguments |= {each.arg: each.value for each in node.keywords if each.arg}
        role = arguments.get("role")
        if isinstance(role, ast.Constant) and isinstance(role.value, str):
            owner = Inferred(unknown=True)
            if "cls" in arguments:
                owner = self._types.of(arguments["cls"])
            for effect, sure in self._on_field(owner, role.value):
                if not effect.reshaped:
                    yield self._use(role.lineno, effect, sure)

    def _class_test(self, tested: ast.expr) -> Iterator[Use]:
        """Report a test for a class that loses a subclass. Its objects may never get there."""
        for node in ast.walk(tested):
            if isinstance(node, ast.Name | ast.Attribute):
                name = self._types.type_named(node)
                for effect in self._effects.lost_subclasses[name] if name else ():
                    yield self._use(node.lineno, replace(effect, breaking=False))

    def _class_pattern(self, node: ast.MatchClass) -> Iterator[Use]:
        yield from self._class_test(node.cls)
        for name, pattern in zip(node.kwd_attrs, node.kwd_patterns, strict=True):
            for effect, sure in self._on_field_of(node.cls, name):
                is_list = effect.reshaped and effect.reshaped[1].multiplicity.many
                was_list = effect.reshaped and effect.reshaped[0].multiplicity.many
                if is_list and not was_list and isinstance(pattern, ast.MatchSequence):
                    continue
                yield self._use(pattern.lineno, effect, sure)

    def _literal_text(self, node: ast.Constant, text: str) -> Iterator[Use]:
        """Report a literal that is written as text, as in `node.type == "Fuse"`."""
        if by_enumeration := self._effects.on_values.get(text):
            for name in self._expected.of(node):
                for effect in by_enumeration.get(name, ()):
                    yield self._use(node.lineno, effect)

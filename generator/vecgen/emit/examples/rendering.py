"""A planned example as Python and as XML."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from xml.sax.saxutils import escape

from ...metamodel import Literal, Member, MemberKind
from ...naming.python import Names, free_name, literal_names, snake_case
from ..python.syntax import Group, string
from .planning import Planner, Sample
from .values import Value


@dataclass(frozen=True, slots=True)
class Example:
    python: str
    xml: str


class Examples:
    def __init__(self, names: Names, package: str) -> None:
        self.names, self.package = names, package
        self.planner = Planner(names.model)

    def of(self, name: str) -> Example | None:
        root = self.planner.plan(name)
        if root is None:
            return None
        return Example(
            _Program(self.names, self.package).text(root),
            _Xml(self.planner, root).text(),
        )


class _Program:
    def __init__(self, names: Names, package: str) -> None:
        self.names, self.model, self.package = names, names.model, package
        self.alias = free_name(self.model.xml.prefix, {"print", "datetime"})
        self.taken = {self.alias, "print", "datetime"}
        self.variables: dict[Sample, str] = {}
        self.started: set[Sample] = set()
        self.statements: list[str] = []
        self.circles: list[tuple[Sample, Member]] = []
        self.dated = False

    def text(self, root: Sample) -> str:
        self.build(root)
        for owner, member in self.circles:
            place = f"{self.variables[owner]}.{self.names.field(member)} = "
            self.statements.append(
                str(
                    _given(
                        place,
                        member,
                        [self.variables[each] for each in owner.objects[member]],
                    )
                )
            )
        imports = ["from datetime import datetime", ""] * self.dated + [
            f"import {self.package}"
            + f" as {self.alias}" * (self.alias != self.package),
            "",
        ]
        return "\n".join(
            [
                *imports,
                *self.statements,
                f"print({self.alias}.dumps({self.variables[root]}).decode())",
            ]
        )

    def build(self, sample: Sample) -> str:
        if sample in self.variables:
            return self.variables[sample]
        self.started.add(sample)
        arguments: list[Group | str] = [
            f"{self.names.xml_attribute(sample.type, each.name)}={string(self.model.version)}"
            for each in self.model.xml_attributes(sample.type)
            if each.required
        ]
        for member in self.model.members(sample.type):
            start, objects = f"{self.names.field(member)}=", sample.objects.get(
                member, []
            )
            if member.kind is MemberKind.REFERENCE and any(
                each.needs(one) for each in objects for one in self.started
            ):
                # The target needs what is being built, so the reference is set afterwards.
                self.circles.append((sample, member))
                arguments += [f"{start}None"] * (not member.multiplicity.many)
            elif texts := [
                *map(self.build, objects),
                *(self.value(member, each) for each in sample.values.get(member, [])),
            ]:
                arguments.append(_given(start, member, texts))
        self.started.remove(sample)
        stem = snake_case(sample.type)
        twins = sum(each.type == sample.type for each in self.variables)
        variable = self.variables[sample] = free_name(
            f"{stem}_{twins + 1}" if twins else stem, self.taken
        )
        self.taken.add(variable)
        self.statements.append(
            Group(
                f"{variable} = {self.alias}.{self.names.types[sample.type]}(",
                arguments,
                ")",
            ).laid_out()
        )
        return variable

    def value(self, member: Member, value: Value) -> str:
        if isinstance(value, Literal):
            return f"{self.alias}.{self.names.types[member.type]}.{literal_names(self.model[member.type])[value.value]}"
        if isinstance(value, datetime):
            self.dated = True
            return f"datetime({value.year}, {value.month}, {value.day})"
        return string(value) if isinstance(value, str) else repr(value)


def _given(start: str, member: Member, texts: list[str]) -> Group | str:
    return (
        Group(f"{start}[", texts, "]") if member.multiplicity.many else start + texts[0]
    )


class _Xml:
    """What the bindings' writer gives, which a test holds it to for every class."""

    def __init__(self, planner: Planner, root: Sample) -> None:
        self.model, self.root = planner.model, root
        self.ids = {
            each: f"{each.type}_{number:05}"
            for number, each in enumerate(planner.in_order(root), 1)
        }

    def text(self) -> str:
        xml = self.model.xml
        namespaces = f' xmlns:{xml.prefix}="{_quoted(xml.namespace)}" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
        return "\n".join(
            [
                '<?xml version="1.0" encoding="UTF-8"?>',
                *self.lines(self.root, f"{xml.prefix}:{xml.root}", namespaces),
            ]
        )

    def lines(self, sample: Sample, tag: str, attributes: str) -> Iterator[str]:
        attributes += "".join(
            f' {each.name}="{_quoted(self.model.version)}"'
            for each in self.model.xml_attributes(sample.type)
            if each.required
        )
        inner: list[str] = []
        for member in self.model.members(sample.type):
            texts = list(map(_lexical, sample.values.get(member, [])))
            if member.kind is MemberKind.REFERENCE and member in sample.objects:
                texts.append(
                    " ".join(self.ids[each] for each in sample.objects[member])
                )
            inner += (f"<{member.element}>{each}</{member.element}>" for each in texts)
            for child in sample.children(member):
                inner += self.lines(
                    child,
                    member.element,
                    f' xsi:type="{self.model.xml.prefix}:{child.type}"'
                    * (child.type != member.type),
                )
        yield f'<{tag} id="{self.ids[sample]}"{attributes}{">" if inner else "/>"}'
        yield from (f"  {each}" for each in inner)
        yield from [f"</{tag}>"] * bool(inner)


def _quoted(text: str) -> str:
    return escape(text, {'"': "&quot;"})


def _lexical(value: Value) -> str:
    if isinstance(value, datetime):
        return value.isoformat()
    if isinstance(value, bool):
        return str(value).lower()
    return escape(value.value if isinstance(value, Literal) else str(value))

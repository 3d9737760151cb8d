"""A planned example as a Python program that builds the document and prints it."""

from datetime import datetime

from ...spec.metamodel import Literal, Member, MemberKind
from ..naming.python import Names, free_name, literal_names, snake_case
from ..python.syntax import Group, string
from .planning import Sample
from .values import Value


def example_program(root: Sample, names: Names, package: str) -> str:
    """Write the program, which imports the bindings as `package`."""
    return _Program(names, package).text(root)


class _Program:
    def __init__(self, names: Names, package: str) -> None:
        self.names, self.model, self.package = names, names.model, package
        self.alias = free_name(self.model.xml.prefix, {"print", "datetime"})
        self.taken = {self.alias, "print", "datetime"}
        self.variables: dict[Sample, str] = {}
        self.unfinished: set[Sample] = set()
        self.statements: list[str] = []
        self.late_references: list[tuple[Sample, Member]] = []
        self.uses_datetime = False

    def text(self, root: Sample) -> str:
        variable = self.build(root)
        for owner, member in self.late_references:
            start = f"{self.variables[owner]}.{self.names.field(member)} = "
            targets = [self.variables[target] for target in owner.objects[member]]
            self.statements.append(str(_given(start, member, targets)))
        lines = []
        if self.uses_datetime:
            lines += ["from datetime import datetime", ""]
        if self.alias == self.package:
            lines.append(f"import {self.package}")
        else:
            lines.append(f"import {self.package} as {self.alias}")
        lines += ["", *self.statements]
        lines.append(f"print({self.alias}.dumps({variable}).decode())")
        return "\n".join(lines)

    def build(self, sample: Sample) -> str:
        """Add the statements that make an object and all it needs. Return its variable."""
        if sample not in self.variables:
            self.unfinished.add(sample)
            arguments = self.arguments(sample)
            self.unfinished.remove(sample)
            variable = self.new_variable(sample)
            opening = f"{variable} = {self.alias}.{self.names.types[sample.type]}("
            self.statements.append(Group(opening, arguments, ")").laid_out())
        return self.variables[sample]

    def arguments(self, sample: Sample) -> list[Group | str]:
        arguments: list[Group | str] = [
            f"{self.names.xml_attribute(sample.type, name)}={string(text)}"
            for name, text in sample.xml_attributes.items()
        ]
        for member in self.model.members(sample.type):
            start = f"{self.names.field(member)}="
            objects = sample.objects.get(member, [])
            if member.kind is MemberKind.REFERENCE and self.must_wait(objects):
                self.late_references.append((sample, member))
                if not member.multiplicity.many:
                    arguments.append(f"{start}None")
                continue
            values = sample.values.get(member, [])
            texts = [self.build(other) for other in objects]
            texts += [self.value(member, value) for value in values]
            if texts:
                arguments.append(_given(start, member, texts))
        return arguments

    def must_wait(self, targets: list[Sample]) -> bool:
        """Tell whether a target needs an object that is still being built."""
        return any(
            target.needs(other) for target in targets for other in self.unfinished
        )

    def new_variable(self, sample: Sample) -> str:
        name = snake_case(sample.type)
        earlier = sum(other.type == sample.type for other in self.variables)
        if earlier:
            name = f"{name}_{earlier + 1}"
        name = free_name(name, self.taken)
        self.taken.add(name)
        self.variables[sample] = name
        return name

    def value(self, member: Member, value: Value) -> str:
        if isinstance(value, Literal):
            literal = literal_names(self.model[member.type])[value.value]
            return f"{self.alias}.{self.names.types[member.type]}.{literal}"
        if isinstance(value, datetime):
            self.uses_datetime = True
            return f"datetime({value.year}, {value.month}, {value.day})"
        return string(value) if isinstance(value, str) else repr(value)


def _given(start: str, member: Member, texts: list[str]) -> Group | str:
    if member.multiplicity.many:
        return Group(f"{start}[", texts, "]")
    return start + texts[0]

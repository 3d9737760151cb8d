"""The values that the user gives with `--set`."""

from collections.abc import Collection, Mapping
from functools import cached_property
from typing import Any

from ...runtime.objects.binding import Binding, Child, Class, Member, Reference
from ...spec.metamodel import InputError, suggestion
from .nodes import Node, Targets


class Settings:
    """Values by `Class.member`. One for a class serves its subclasses too."""

    def __init__(
        self,
        given: Mapping[str, str],
        binding: Binding,
        nodes: list[Node],
        read_by_steps: Collection[str],
    ) -> None:
        """Check the values, except `read_by_steps`, which a step parses itself. Raises InputError."""
        self._binding = binding
        self._nodes = nodes
        self._texts: dict[tuple[str, Member], str] = {}
        for subject, text in given.items():
            name, _, member_name = subject.partition(".")
            info = binding.classes.get(name)
            members = {}
            if info:
                members = {member.spec_name: member for member in info.members}
            if member_name not in members:
                if info:
                    hint = suggestion(member_name, members)
                else:
                    hint = suggestion(name, binding.classes)
                raise InputError(
                    f"--set {subject}: {binding.release} has no such member{hint}"
                )
            member = members[member_name]
            if subject not in read_by_steps:
                self._texts[name, member] = text
                if type(member) is not Reference:
                    self._read(subject, member, text)

    def values_for(self, node: Node, member: Member) -> list[Any]:
        """Return the values given for a member of an object, or an empty list."""
        info: Class | None = self._binding.classes[node.type]
        while info:
            if (text := self._texts.get((info.name, member))) is not None:
                return self._read(f"{info.name}.{member.spec_name}", member, text)
            info = info.base
        return []

    @cached_property
    def _by_id(self) -> dict[str | None, Node]:
        return {node.xml_id: node for node in self._nodes}

    def _read(self, subject: str, member: Member, text: str) -> list[Any]:
        if type(member) is Child:
            raise InputError(
                f"--set {subject}: it holds objects, which cannot be given as text"
            )
        if type(member) is Reference:
            if unknown := [
                xml_id for xml_id in text.split() if xml_id not in self._by_id
            ]:
                raise InputError(f"--set {subject}: the file has no id {unknown[0]}")
            return Targets(self._by_id[xml_id] for xml_id in text.split())
        try:
            value = member.read(text) if member.read else text
            member.write(value)
        except ValueError as error:
            hint = suggestion(text, member.simple.literals) if member.simple else ""
            raise InputError(f'--set {subject}: "{text}" {error}{hint}') from None
        return [value]

"""The values that the user gives with `--set`, and the advice on what to give."""

from collections.abc import Collection, Mapping
from functools import cached_property
from typing import Any

from ...runtime.objects.binding import Binding, Child, Class, Member, Reference
from ...spec.metamodel import InputError, suggestion
from .ledger import Entry
from .nodes import Node, Parts, Targets


class Settings:
    """Values by `Class.member`. One for a class serves its subclasses too.

    If the member holds an object, the name goes on to that object's members: `Class.member.inner`.
    """

    def __init__(
        self,
        given: Mapping[str, str],
        binding: Binding,
        nodes: list[Node],
        read_by_steps: Collection[str],
    ) -> None:
        """Check the values, except `read_by_steps`, which a step parses itself. Raises InputError."""
        self._given = given
        self._binding = binding
        self._nodes = nodes
        self._used: set[str] = set()
        self._paths: dict[str, list[Member]] = {}
        """The members that each setting names, except those that a step reads."""
        self._has_targets: dict[Member, bool] = {}
        for subject, text in given.items():
            if subject not in read_by_steps:
                path = self._paths[subject] = self._members_named(subject)
                self._read(subject, path[-1], text)

    def text(self, subject: str) -> str | None:
        """Return a setting that a step parses itself."""
        return self._given.get(subject)

    def mark_used(self, subject: str) -> None:
        """Note that a setting had an effect."""
        self._used.add(subject)

    def unused(self) -> list[Entry]:
        """Return an entry for each setting that had no effect."""
        entries = []
        for subject in self._given:
            if subject in self._used:
                continue
            reason = "no object of this document needs it"
            if subject in self._paths and not self._paths[subject][0].lower:
                reason = f"{self._binding.release} does not require it, and --set gives only required values"
            entries.append(Entry(f"--set {subject}", None, f"it is not used: {reason}"))
        return entries

    def values_for(self, node: Node, member: Member) -> list[Any]:
        """Return the values given for a member of an object, or an empty list."""
        prefixes = []
        info: Class | None = self._binding.classes[node.type]
        while info:
            prefixes.append(info.name)
            info = info.base
        return self._values(node, member, prefixes)

    def _values(self, node: Node, member: Member, prefixes: list[str]) -> list[Any]:
        """Return the values that are set under the first of the prefixes that has any."""
        subjects = [f"{prefix}.{member.spec_name}" for prefix in prefixes]
        if type(member) is Child:
            return self._new_object(node, member, subjects)
        for subject in subjects:
            if subject in self._paths:
                values = self._read(subject, member, self._given[subject])
                if type(values) is Targets:
                    self._check_targets(subject, member, values)
                self.mark_used(subject)
                return values
        return []

    def _new_object(self, owner: Node, member: Child, prefixes: list[str]) -> list[Any]:
        starts = tuple(f"{prefix}." for prefix in prefixes)
        if not any(subject.startswith(starts) for subject in self._paths):
            return []
        made = Node(member.type, owner)
        for inner in self._binding.classes[member.type].members:
            made.add(inner.element, self._values(made, inner, prefixes))
        return [made] if member.attribute else Parts([made])

    def can_give(self, subject: str, member: Member) -> bool:
        """Tell whether any settings can give a required value that is missing."""
        return bool(self._options(subject, member, ()))

    def advice(self, subject: str, member: Member) -> str:
        """Say how to give a required value that is missing."""
        options = self._options(subject, member, ())
        if options and type(member) is Reference:
            return f"give {options[0]}, if that suits every object that lacks it"
        if options:
            return f"give {' and '.join(options)}"
        if type(member) is Reference:
            return f"the file has too few {member.type} objects to refer to"
        return f"no setting can give this {member.type}, so add it to the input"

    def _options(
        self, subject: str, member: Member, outer: tuple[Member, ...]
    ) -> list[str]:
        """Return the `--set` options that fill a member, or none if no options can."""
        if type(member) is Reference:
            if not self._file_has_targets(member):
                return []
            if member.lower > 1:
                return [
                    f"--set {subject}=IDS with the ids of {member.lower} {member.type} objects"
                ]
            return [f"--set {subject}=ID with the id of a {member.type}"]
        if member.lower > 1:
            return []
        if type(member) is not Child:
            option = f"--set {subject}=VALUE"
            if member.simple and 0 < len(member.simple.literals) < 10:
                option += f", such as {' or '.join(member.simple.literals)}"
            return [option]
        info = self._binding.classes.get(member.type)
        if info is None or info.abstract or member in outer:
            return []
        inner_options = [
            self._options(f"{subject}.{inner.spec_name}", inner, (*outer, member))
            for inner in info.required
        ]
        if not all(inner_options):
            return []
        return [option for options in inner_options for option in options]

    def _file_has_targets(self, member: Member) -> bool:
        if member not in self._has_targets:
            count = sum(self._fits(node, member) for node in self._by_id.values())
            self._has_targets[member] = count >= member.lower
        return self._has_targets[member]

    def _fits(self, target: Node, member: Member) -> bool:
        info = self._binding.classes.get(target.type)
        return info is not None and issubclass(info.cls, member.classes)

    def _check_targets(self, subject: str, member: Member, targets: Targets) -> None:
        """Refuse ids that cannot work. Their classes are known only after the steps."""
        for target in targets:
            if not self._fits(target, member):
                raise InputError(
                    f"--set {subject}: {target.xml_id} is a {target.type}; it must be a {member.type}"
                )

    @cached_property
    def _by_id(self) -> dict[str, Node]:
        return {node.xml_id: node for node in self._nodes if node.xml_id}

    def _members_named(self, subject: str) -> list[Member]:
        """Return the members that follow the class in a setting's name."""
        class_name, _, names = subject.partition(".")
        missing = f"--set {subject}: {self._binding.release} has no such member"
        info = self._binding.classes.get(class_name)
        if info is None:
            raise InputError(missing + suggestion(class_name, self._binding.classes))
        path: list[Member] = []
        for name in names.split("."):
            if path:
                info = self._binding.classes.get(path[-1].type)
                if type(path[-1]) is not Child or info is None or info.abstract:
                    raise InputError(
                        f"--set {subject}: {path[-1].spec_name} holds no object that --set can make"
                    )
            members = {member.spec_name: member for member in info.members}
            if name not in members:
                raise InputError(missing + suggestion(name, members))
            path.append(members[name])
        return path

    def _read(self, subject: str, member: Member, text: str) -> list[Any]:
        if type(member) is Child:
            raise InputError(
                f"--set {subject}: it holds objects, which cannot be given as text; "
                f"{self.advice(subject, member)}"
            )
        if type(member) is Reference:
            ids = text.split()
            if unknown := [xml_id for xml_id in ids if xml_id not in self._by_id]:
                raise InputError(f"--set {subject}: the file has no id {unknown[0]}")
            if not member.lower <= len(ids) <= (member.upper or len(ids)):
                raise InputError(
                    f"--set {subject}: it takes {member.bounds} ids, not {len(ids)}"
                )
            return Targets(self._by_id[xml_id] for xml_id in ids)
        try:
            value = member.read(text) if member.read else text
            member.write(value)
        except ValueError as error:
            hint = suggestion(text, member.simple.literals) if member.simple else ""
            raise InputError(f'--set {subject}: "{text}" {error}{hint}') from None
        return [value]

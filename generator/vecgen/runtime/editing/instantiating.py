"""Make an occurrence of a part, with an instance of each thing that its specifications define.

A class of instances refers to the class that it instantiates, and is mostly named after it, as
`SlotReference` is after `Slot`. The rest comes from the profile, by the keys of `INSTANCES`.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ..objects.binding import Binding, Child, Class, Member, Reference
from ..objects.element import Element
from ..objects.tree import Tree
from ..problems import EditError, Problem, shortened
from .cloning import clones

_CLASSES: dict[tuple[Class, Member], Class | None] = {}
"""The class of the instances of each class, by the member that is to hold them."""


def instantiate(
    binding: Binding,
    facts: Mapping[str, Sequence[str]],
    specifications: Sequence[Element],
    name: str,
    part: Element | None,
    values: Mapping[str, object],
) -> Element:
    """Return the occurrence. Raises EditError for a value that it needs and cannot know."""
    return _Instantiation(binding, facts, name, values).occurrence(specifications, part)


class _Instantiation:
    def __init__(
        self,
        binding: Binding,
        facts: Mapping[str, Sequence[str]],
        name: str,
        values: Mapping[str, object],
    ) -> None:
        self._binding = binding
        self._facts = facts
        self._name = name
        self._values = values
        self._unused = set(values)
        self._problems: list[Problem] = []
        self._info = binding.classes[facts["occurrence"][0]]
        self._of_part = binding.classes[facts["of-part"][0]]
        self._roles = self._members(self._info, "roles")[0]

    def occurrence(
        self, specifications: Sequence[Element], part: Element | None
    ) -> Element:
        occurrence = self._info.blank()
        self._set(occurrence, "name", self._name)
        self._set(occurrence, "part", part or self._described_part(specifications))
        roles = []
        for specification in dict.fromkeys(specifications):
            if role := self._instance(specification, self._roles, self._name):
                roles.append(role)
            elif not isinstance(specification, self._of_part.cls):
                raise TypeError(
                    f"{shortened(specification)} is no specification of a part"
                )
        setattr(occurrence, self._roles.name, roles)
        for field in sorted(self._unused):
            self._report("bad-value", f"none of its roles has a field {field}")
        if self._problems:
            raise EditError(self._problems, "Nothing was made.")
        return occurrence

    # The members that the profile names

    def _members(self, info: Class, key: str) -> list[Member]:
        names = self._facts.get(key, ())
        return [m for name in names for m in info.members if m.spec_name == name]

    def _get(self, element: Element, key: str) -> list[Any]:
        members = self._members(self._binding.info_of(element), key)
        return [item for m in members for item in m.items(getattr(element, m.name))]

    def _set(self, element: Element, key: str, value: object) -> None:
        for member in self._members(self._binding.info_of(element), key)[:1]:
            setattr(element, member.name, value)

    def _report(self, rule: str, message: str, field: str = "") -> None:
        self._problems.append(
            Problem(rule, "error", message, path=self._name, field=field)
        )

    def _described_part(self, specifications: Sequence[Element]) -> Element | None:
        described = [self._get(each, "described-part") for each in specifications]
        named = list(dict.fromkeys(part for parts in described for part in parts))
        common = [p for p in named if all(p in parts for parts in described if parts)]
        if named and len(common) != 1:
            listed = ", ".join(map(shortened, named))
            self._report(
                "conflict",
                f"the specifications describe several parts; give one as `part`: {listed}",
            )
        return common[0] if common else None

    # Instances

    def _instance(
        self, definition: Element, holder: Member, name: str | None
    ) -> Element | None:
        """Make the instance of a definition, if a member can hold one."""
        key = (self._binding.info_of(definition), holder)
        if key not in _CLASSES:
            _CLASSES[key] = self._class_for(*key)
        info = _CLASSES[key]
        if info is None:
            return None
        instance = info.blank()
        self._set(instance, "name", name)
        link = _link(info, self._binding.info_of(definition))
        if type(link) is Child:
            # A few early releases contain the definition where they should refer to it.
            copy = clones(self._binding, [definition])[definition]
            self._set(copy, "described-part", [])
            setattr(instance, link.name, copy)
        elif link:
            setattr(instance, link.name, definition)
        for member in info.children:
            if member is not link and not member.attribute:
                self._fill(instance, member, definition, name)
        self._add_sub_components(instance, definition)
        if isinstance(instance, self._roles.classes):
            self._make_names_unique(instance)
            for member in info.members:
                if member.name in self._values:
                    setattr(instance, member.name, self._values[member.name])
                    self._unused.discard(member.name)
        for member in info.required:
            if getattr(instance, member.name) in (None, []):
                message = f"a {info.python} needs {member.name}, which {shortened(definition)} does not give"
                if not member.classes:
                    message += f'; add values={{"{member.name}": ...}}'
                self._report("missing-required", message, member.name)
        return instance

    def _class_for(self, definition: Class, holder: Member) -> Class | None:
        """Return the class that instantiates a definition and fits a member, if there is one."""
        suffixes = tuple(self._facts.get("suffixes", ()))
        specification = self._binding.classes[self._facts["specification"][0]].cls
        is_specification = issubclass(definition.cls, specification)

        def stem(name: str) -> str:
            return next(
                (name.removesuffix(s) for s in suffixes if name.endswith(s)), name
            )

        candidates = [
            info
            for info in self._binding.classes.values()
            if issubclass(info.cls, holder.classes) and info.name.endswith(suffixes)
            if not info.abstract and not issubclass(info.cls, specification)
        ]
        current: Class | None = definition
        # The role for a plain specification does not fit one that merely has no role of its own.
        while current and (current is not self._of_part or current is definition):
            for info in candidates:
                is_instance = is_specification or _link(info, definition)
                if stem(info.name) == stem(current.name) and is_instance:
                    return info
            # A few roles have a name of their own.
            for info in candidates if is_specification else ():
                if any(m in info.own and m.declared is current for m in info.required):
                    return info
            current = current.base
        return None

    def _fill(
        self, instance: Element, member: Member, definition: Element, name: str | None
    ) -> None:
        """Put into one member the instances of what a definition has."""
        info = self._binding.info_of(definition)
        if issubclass(member.classes[0], self._roles.classes):
            # A role inside another instantiates a specification that the definition refers to.
            singles = (m for m in info.members if type(m) is Reference and not m.many)
            full_name = f"{self._name}-{name}" if name else self._name
            parts = [(getattr(definition, m.name), full_name) for m in singles]
        else:
            parts = list(self._inside(definition, is_top=True))
        found = [self._instance(each, member, own) for each, own in parts if each]
        instances = list(filter(None, found))
        if instances:
            setattr(instance, member.name, instances if member.many else instances[0])

    def _inside(self, definition: Element, is_top: bool) -> Iterator[tuple[Any, Any]]:
        """Yield what a definition contains, each with its name. What nests, as wire elements do, is flattened."""
        info = self._binding.info_of(definition)
        for member in info.children:
            children = member.items(getattr(definition, member.name))
            for child in children:
                child_info = self._binding.info_of(child)
                if not is_top and child_info is not info:
                    continue
                is_whole = child_info.name in self._facts.get("whole", ())
                if is_whole and is_top and len(children) == 1:
                    yield child, self._name
                else:
                    yield child, next(iter(self._get(child, "names")), None)
                yield from self._inside(child, is_top=False)

    def _make_names_unique(self, role: Element) -> None:
        """Put its owner's name before each name that repeats, as those of the cavities of two slots do."""
        parents = Tree(self._binding, role).parents
        own = {role}
        for each, parent in parents.items():
            if parent in own and not isinstance(each, self._roles.classes):
                own.add(each)
        keys = {
            each: (type(each), *self._get(each, "name"))
            for each in parents
            if each in own
        }
        counts = Counter(keys.values())
        taken = set(counts)
        for each, (cls, *name) in keys.items():
            parent = parents[each]
            if parent and name and counts[cls, name[0]] > 1:
                start = self._get(parent, "name") if parent is not role else []
                stem = new = ".".join(map(str, [*start, *name]))
                number = 0
                while (cls, new) in taken:
                    number += 1
                    new = f"{stem}#{number}"
                taken.add((cls, new))
                self._set(each, "name", new)

    def _add_sub_components(self, role: Element, specification: Element) -> None:
        members = self._get(specification, "members")
        if not members or not self._members(
            self._binding.info_of(role), "sub-components"
        ):
            return
        if set(self._get(specification, "content")) & set(
            self._facts.get("not-copied", ())
        ):
            self._set(role, "sub-components", members)
            return
        # An assembly inside has members of its own. The list grows while it is read.
        originals = list(dict.fromkeys(members))
        seen = set(originals)
        for original in originals:
            for inner_role in self._get(original, "roles"):
                inner = [
                    each
                    for each in self._get(inner_role, "sub-components")
                    if each not in seen
                ]
                seen.update(inner)
                originals += inner
        copies = clones(self._binding, originals)
        for original in originals:
            (own_name,) = self._get(original, "name") or [""]
            self._set(copies[original], "name", f"{self._name}-{own_name}")
            self._set(copies[original], "originals", [original])
        self._set(role, "sub-components", [copies[each] for each in members])


def _link(info: Class, definition: Class) -> Member | None:
    """Return the member by which an instance names its definition. The most specific one counts."""
    links = [
        member
        for member in info.members
        if member.declared
        and not member.many
        and issubclass(definition.cls, member.classes)
    ]
    return max(links, key=lambda m: (m.lower, len(m.classes[0].__mro__)), default=None)

"""What the changes do to each class, field and literal, by their Python names."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from ....codegen.naming.python import literal_names
from ....spec.metamodel import Classifier, Kind, Member
from ..changes import Change, ReleasePair
from ..member_facts import needs_values
from ..members import by_element


@dataclass(frozen=True)
class Effect:
    """What a change means for code that uses its subject."""

    subject: str
    message: str
    breaking: bool = True
    reshaped: tuple[Member, Member] | None = None
    """The old and new member, if the field stays and only its type or bounds differ."""
    needs_type: bool = False
    """The name alone says too little to report it."""


class Effects:
    """The effects of a bump. Each table goes by the old release's Python names."""

    def __init__(self, releases: ReleasePair, changes: Sequence[Change]) -> None:
        self.releases = releases
        self._changes: dict[str, list[Change]] = defaultdict(list)
        for change in changes:
            self._changes[change.subject].append(change)
        self.on_types: dict[str, list[Effect]] = defaultdict(list)
        """On any mention of a type."""
        self.on_calls: dict[str, list[Effect]] = defaultdict(list)
        self.on_attributes: dict[str, dict[str, list[Effect]]] = defaultdict(dict)
        """On a field or a literal, by its name and then by its class."""
        self.on_values: dict[str, dict[str, list[Effect]]] = defaultdict(dict)
        """On a literal, by its text and then by its enumeration."""
        self.required: dict[str, dict[str, Effect]] = defaultdict(dict)
        """On a call that lacks a newly required argument, by class and then by argument."""
        self.lost_subclasses: dict[str, list[Effect]] = defaultdict(list)
        """On a test for a class that no longer has all of its subclasses."""
        self.fields: dict[str, dict[str, str]] = defaultdict(dict)
        """The name of each field's type, by class and then by field."""
        self.subclasses: dict[str, set[str]] = {}
        for type_ in releases.old.types:
            self._add_type(type_)
            if type_.kind is Kind.CLASS:
                self._add_fields(type_)
            elif type_.kind is Kind.ENUMERATION:
                self._add_literals(type_)
        for before, after in releases.classes:
            self._add_required(before.name)
            if before.base != after.base:
                self._add_former_bases(before.name)
        types = releases.old_names.types
        self.subclasses["Element"] = {types[c.name] for c in releases.old.classes}
        self.field_names = {name for fields in self.fields.values() for name in fields}
        self.version_field = releases.old_names.version_field()
        """The root's field in which a document states its release."""

    def on_version(
        self, owners: Iterable[str], spelled: Iterable[object]
    ) -> Effect | None:
        """Return the effect on a root whose version is given by one of some texts or constants."""
        old, new = self.releases.old, self.releases.new
        root = self.releases.old_names.types.get(old.xml.root, "")
        if root not in owners or old.version == new.version:
            return None
        wanted = {
            _letters_and_digits(old.version),
            _letters_and_digits(f"V{old.version}"),
        }
        if wanted.isdisjoint(_letters_and_digits(str(each)) for each in spelled):
            return None
        message = (
            f"{root}.{self.version_field} is {old.stated_version}, so a document of {new.title} "
            "would state the wrong release; leave it out"
        )
        return Effect(f"{old.xml.root}.{old.xml.version_member}", message)

    def _add_type(self, type_: Classifier) -> None:
        name = self.releases.old_names.types[type_.name]
        for change in self._changes[type_.name]:
            if change.kind == "abstract-changed" and change.python:
                self.on_calls[name].append(Effect(type_.name, change.python))
            elif change.kind == "union-changed":
                message = f"{name}: {change.message}"
                self.on_types[name].append(Effect(type_.name, message, change.breaking))
            elif change.kind.endswith("-removed") or change.kind in (
                "name-changed",
                "kind-changed",
            ):
                message = change.python + self._advice(type_.name, change.hint)
                self.on_types[name].append(Effect(type_.name, message))
        self.on_types[name] += self._deprecation(type_.name, name)

    def _add_fields(self, class_: Classifier) -> None:
        old, new, names = self.releases.old, self.releases.new, self.releases.old_names
        name = names.types[class_.name]
        self.subclasses[name] = {names.types[c.name] for c in old.family(class_.name)}
        # The members of a removed class are looked for in its successor, and in its bases.
        successors: dict[str, Member] = {}
        if class_.name in new.by_name:
            successors = by_element(new, class_.name)
        else:
            bases = [base.name for base in old.lineage(class_.name)]
            for other in (*bases, self._hint(class_.name)):
                if other in new.by_name:
                    successors |= by_element(new, other)
        unknown = class_.name in new.by_name and any(
            base.placeholder for base in new.lineage(class_.name)
        )
        for member in old.members(class_.name):
            field = names.field(member)
            self.fields[name][field] = names.types.get(member.type, "")
            if member.element in successors:
                effects = list(self._changed(member, successors[member.element]))
            else:
                effects = [] if unknown else [self._gone(class_, member)]
            if effects:
                self.on_attributes[field][name] = effects
        if class_.name in new.by_name:
            kept = {attribute.name for attribute in new.xml_attributes(class_.name)}
            for attribute in old.xml_attributes(class_.name):
                if attribute.name not in kept:
                    field = names.xml_attribute(class_.name, attribute.name)
                    subject = f"{class_.name}.{attribute.name}"
                    effect = Effect(subject, f"{name}.{field} is gone")
                    self.on_attributes[field][name] = [effect]

    def _gone(self, class_: Classifier, member: Member) -> Effect:
        names, new = self.releases.old_names, self.releases.new
        message = f"{names.types[class_.name]}.{names.field(member)} is gone"
        if class_.name not in new.by_name:
            # Other classes may still have a member of this name, such as `identification`.
            is_common = any(each.name == member.name for each in new.own_members())
            return Effect(
                member.subject, f"{message} with its class", needs_type=is_common
            )
        for change in self._changes[member.subject]:
            if change.kind.endswith("-moved") and change.new:
                holder = self.releases.new_names.types[change.new]
                return Effect(member.subject, f"{message}; it moves to {holder}")
        advice = self._advice(member.owner, self._hint(member.subject))
        return Effect(member.subject, message + advice)

    def _changed(self, old: Member, new: Member) -> Iterator[Effect]:
        names, new_names = self.releases.old_names, self.releases.new_names
        label = f"{names.types[old.owner]}.{names.field(old)}"
        for change in self._changes[old.subject]:
            if not change.python:
                continue
            if change.kind in ("type-changed", "multiplicity-changed"):
                yield Effect(old.subject, change.python, reshaped=(old, new))
            elif change.kind in ("name-changed", "containment-changed"):
                yield Effect(old.subject, change.python)
        for change in self._changes[old.type]:
            if change.kind == "openness-changed" and change.python:
                was, now = names.annotation(old), new_names.annotation(new)
                yield Effect(old.subject, f"{label}: {was} becomes {now}", False)
        yield from self._deprecation(old.subject, label)

    def _add_literals(self, enumeration: Classifier) -> None:
        name = self.releases.old_names.types[enumeration.name]
        constants = literal_names(enumeration)
        for literal in enumeration.literals:
            subject = f"{enumeration.name}.{literal.name}"
            constant = constants[literal.value]
            by_name = self._deprecation(subject, f"{name}.{constant}")
            by_value = list(by_name)
            for change in self._changes[subject]:
                advice = self._advice(enumeration.name, change.hint)
                if change.python:
                    by_name.append(Effect(subject, change.python + advice))
                if change.kind == "literal-removed":
                    message = f'{name} no longer lists "{literal.value}"{advice}'
                    by_value.append(Effect(subject, message, change.breaking))
            if by_name:
                self.on_attributes[constant][name] = by_name
            if by_value:
                self.on_values[literal.value][name] = by_value

    def _add_required(self, class_name: str) -> None:
        old, new, names = self.releases.old, self.releases.new, self.releases.new_names
        if any(base.placeholder for base in old.lineage(class_name)):
            return
        name = self.releases.old_names.types[class_name]
        had = by_element(old, class_name)
        for member in new.members(class_name):
            before = had.get(member.element)
            if not member.multiplicity.lower or (before and before.multiplicity.lower):
                continue
            field = names.field(member)
            if member.multiplicity.many:
                message = f"{name}: {field} {needs_values(member)}"
                effect = Effect(member.subject, message, reshaped=(member, member))
            else:
                message = f"{name}: the argument {field} is required"
                effect = Effect(member.subject, message)
            self.required[name][field] = effect
        required = {a.name for a in old.xml_attributes(class_name) if a.required}
        for attribute in new.xml_attributes(class_name):
            if attribute.required and attribute.name not in required:
                field = names.xml_attribute(class_name, attribute.name)
                message = f"{name}: the argument {field} is required"
                subject = f"{class_name}.{attribute.name}"
                self.required[name][field] = Effect(subject, message)

    def _add_former_bases(self, class_name: str) -> None:
        types = self.releases.old_names.types
        kept = {base.name for base in self.releases.new.lineage(class_name)}
        for base in self.releases.old.lineage(class_name):
            if base.name not in kept and base.name in self.releases.new.by_name:
                message = f"{types[class_name]} is no subclass of {types[base.name]}"
                effect = Effect(class_name, message)
                self.lost_subclasses[types[base.name]].append(effect)

    def _deprecation(self, subject: str, label: str) -> list[Effect]:
        return [
            Effect(subject, f"{label} is {change.message}", breaking=False)
            for change in self._changes[subject]
            if change.kind == "deprecation-changed" and change.new
        ]

    def _hint(self, subject: str) -> str:
        return next((c.hint for c in self._changes[subject] if c.hint), "")

    def _advice(self, owner: str, hint: str) -> str:
        """Say what to write instead, in the new release's Python names."""
        if not hint:
            return ""
        new, names = self.releases.new, self.releases.new_names
        holder, _, name = hint.rpartition(".")
        prefix = f"{names.types[holder]}." if holder in names.types else ""
        holder = holder or owner
        if holder in new.by_name:
            if member := new.member(holder, name):
                return f"; try {prefix}{names.field(member)}"
            for literal in new[holder].literals:
                if literal.name == name:
                    constant = literal_names(new[holder])[literal.value]
                    return f"; try {names.types[holder]}.{constant}"
        return f"; try {names.types.get(hint, hint)}"


def _letters_and_digits(version: str) -> str:
    """`2.4 SR-1` and `2.4.sr1` are one version, and so are `V2_0_2` and `v2.0.2`."""
    return "".join(filter(str.isalnum, version)).lower()

"""All that a file says of its parts, as labels and texts. It follows the model, so any specification has it."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from .bindings import vec
from .cells import text
from .lookups import Lookups
from .occurrences import specifications_in

_WORD_BREAK = re.compile(r"(?<=[a-z])(?=[A-Z0-9])|(?<=[A-Z])(?=[A-Z][a-z])")
_IN_THE_TITLE = ("identification", "described_part")
_MAX_DEPTH = 30


class PartFact(NamedTuple):
    """A member and its value: a text, the facts of an object in it, or the number of a section."""

    label: str
    value: "str | int | list[PartFact]"


class PartSection(NamedTuple):
    """One specification."""

    title: str
    facts: list[PartFact]


class PartData:
    """Gives each specification one section, however many parts and specifications lead to it."""

    def __init__(self, lookups: Lookups) -> None:
        self._lookups = lookups
        self._numbers: dict[vec.Specification, int] = {}
        self._queue: list[vec.Specification] = []
        self._sections: list[PartSection] = []
        self._in_master: dict[object, list[vec.Specification]] = {}
        for document in lookups.content.document_version:
            is_master = document.document_type == vec.DocumentType.PART_MASTER
            if is_master and len(document.referenced_part) == 1:
                found = self._in_master.setdefault(document.referenced_part[0], [])
                found += specifications_in(document)

    def of(self, part: vec.PartVersion) -> list[int]:
        """Return the sections that describe a part, and those of its document that none leads to."""
        numbers = list(map(self._number, self._lookups.describing[part]))
        for each in self._in_master.get(part, ()):
            self.sections()
            is_of_a_part = getattr(each, "described_part", None)
            if each not in self._numbers and not is_of_a_part:
                numbers.append(self._number(each))
        return numbers

    def sections(self) -> list[PartSection]:
        """Return all sections that were asked for, and all that those lead to."""
        while len(self._sections) < len(self._queue):
            each = self._queue[len(self._sections)]
            kind = vec.spec_name(each).removesuffix("Specification")
            title = ": ".join(
                filter(None, (_in_words(kind), text(each.identification)))
            )
            self._sections.append(PartSection(title, list(self._facts(each, 0))))
        return self._sections

    def _number(self, specification: vec.Specification) -> int:
        if specification not in self._numbers:
            self._numbers[specification] = len(self._queue)
            self._queue.append(specification)
        return self._numbers[specification]

    def _facts(self, element: vec.Element, depth: int) -> Iterator[PartFact]:
        cls: type = type(element)
        for name, label, is_reference in _labelled_members(cls):
            value = getattr(element, name)
            if value is None or value == [] or (not depth and name in _IN_THE_TITLE):
                continue
            values = [
                self._value(item, is_reference, depth)
                for item in (value if isinstance(value, list) else [value])
                if item is not None
            ]
            yield from (PartFact(label, each) for each in _joined(values))

    def _value(
        self, item: object, is_reference: bool, depth: int
    ) -> str | int | list[PartFact]:
        if isinstance(item, bool):
            return "yes" if item else "no"
        if isinstance(item, float):
            return _plain_numbers(str(item))
        if not isinstance(item, vec.Element):
            return text(str(item)) or ""
        if (written := str(item)) != repr(item):
            # The profile says how a quantity or a unit is written.
            return _plain_numbers(written)
        if isinstance(item, vec.Specification):
            return self._number(item)
        if is_reference or depth > _MAX_DEPTH:
            return _name(item)
        facts = list(self._facts(item, depth + 1))
        if all(isinstance(fact.value, str) for fact in facts) and len(facts) <= 3:
            return _on_one_line(item, facts)
        return facts


@cache
def _labelled_members(cls: type[vec.Element]) -> list[tuple[str, str, bool]]:
    """Return each member's name, its label, and whether it is a reference."""
    return [
        (member.name, _in_words(member.spec_name), member.kind == "reference")
        for member in vec.members(cls)
    ]


def _plain_numbers(written: str) -> str:
    """Write `5.0` as `5`, and a number that is not known as `?`."""
    return re.sub(r"\bnan\b", "?", re.sub(r"(?<=[0-9])\.0(?= |$)", "", written))


def _joined(
    values: Iterable[str | int | list[PartFact]],
) -> list[str | int | list[PartFact]]:
    """Put the texts of a list into one."""
    texts, others = [], []
    for value in values:
        if not isinstance(value, str):
            others.append(value)
        elif value:
            texts.append(value)
    return ["; ".join(texts), *others] if texts else [*others]


def _on_one_line(item: vec.Element, facts: list[PartFact]) -> str:
    """Write a small object as its first value, with the others in brackets."""
    if isinstance(item, vec.AbstractLocalizedString):
        return text(item.value) or ""
    if len(facts) < 2:
        return "".join(str(fact.value) for fact in facts)
    rest = ", ".join(f"{label.lower()} {value}" for label, value in facts[1:])
    return f"{facts[0].value} ({rest})"


def _name(target: vec.Element) -> str:
    """Name what a reference leads to."""
    fields = (
        "part_number",
        "document_number",
        "identification",
        "cavity_number",
        "slot_number",
    )
    names = (text(getattr(target, field, None)) for field in fields)
    return next(filter(None, names), _in_words(vec.spec_name(target)))


def _in_words(name: str) -> str:
    """`minBendRadius` is `Min bend radius`. An acronym keeps its capitals."""
    words = [w if w.isupper() else w.lower() for w in _WORD_BREAK.split(name)]
    sentence = " ".join(words)
    return sentence[:1].upper() + sentence[1:]

"""Objects to Turtle, piece by piece. It refuses what `dump` refuses."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from ..objects.binding import Attribute, Binding, Class, Member
from ..objects.checks import Inspection
from ..objects.element import Element
from ..objects.values import SPACE, write_string
from ..objects.visiting import Visitor, visit_function
from ..problems import WriteError, shortened
from . import terms

_LINES_PER_PIECE = 1024
_ABSOLUTE = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:[^#]*#?[^#]*").fullmatch


def turtle(binding: Binding, root: Element, base: str | None) -> Iterator[bytes]:
    """Yield a document as Turtle. At a problem the pieces stop, and WriteError follows.

    An object without an IRI of its own gets `base` plus its id. Without `base` that is relative
    to wherever the file lies. Raises ValueError for a base that is no absolute IRI.
    """
    # A subclass, such as rdflib's Namespace, may give `in` another meaning.
    base = base and str.__str__(base)
    if base is not None and not _ABSOLUTE(base):
        raise ValueError(
            f"the base {base!r} is no absolute IRI, such as https://example.org/harness#"
        )
    if base is None or not ("#" in base or base.endswith(("/", ":"))):
        base = f"{base or ''}#"
    # A letter stands in for the id, which decides whether a colon at the end starts a port.
    start = terms.iri(f"{base}a").removesuffix("a>")
    writer = _Writer(binding, root, start)
    writer.name_objects()
    if writer.problems:
        # Raise at once, before the caller opens a file. This pass adds the other problems.
        return iter(list(writer.pieces()))
    return writer.pieces()


class _Writer(Inspection, Visitor[list[str]]):
    """The state that it passes to the `visit_` methods is the list of the owner's statements."""

    def __init__(self, binding: Binding, root: Element, start: str) -> None:
        super().__init__(binding, root)
        self._outside: list[Element] = []
        self._start = start
        self._prefix = binding.prefix
        self._namespace = binding.rdf_namespace or terms.unofficial_namespace(
            binding.prefix
        )
        self._iri_field = ""
        for attribute in binding.root.attributes.values():
            if attribute.xml_name == binding.iri_attribute:
                self._iri_field = attribute.name
        self._predicates: dict[object, str] = {}
        self._lists: dict[Member, str] = {}
        self._wrappers: dict[Member, tuple[str, str]] = {}
        """For an ordered or repeating reference: the class around each target, and its property."""
        self._types: dict[Class, str] = {}
        self._literals: dict[tuple[Member, str], str] = {}
        self._subjects: dict[Element, str] = {}
        self._lines: list[str] = []

    def pieces(self) -> Iterator[bytes]:
        lines = self._lines
        lines.append(
            f"@prefix {self._prefix}: {terms.iri(self._namespace)} .\n"
            f"@prefix vecgen: <{terms.OWN_NAMESPACE}> .\n"
            "@prefix xs: <http://www.w3.org/2001/XMLSchema#> .\n"
        )
        for element, subject in self._subjects.items():
            self._write_object(element, subject)
            if len(lines) > _LINES_PER_PIECE:
                if not self.problems and not self._outside:
                    yield "".join(lines).encode()
                lines.clear()
        self.report_outside(self._outside)
        if self.problems:
            raise WriteError(self.problems)
        yield "".join(lines).encode()

    def name_objects(self) -> None:
        """Give each object its IRI. This must come before `pieces`."""
        with_own_iri = set()
        for element in self.tree.parents:
            xml_id = element.xml_id
            if xml_id is None:
                xml_id = self.new_ids[element]
            else:
                self.claim_id(element, xml_id)
            own = getattr(element, self._iri_field, None) if self._iri_field else None
            if own and isinstance(own, str) and own.strip(SPACE):
                self._subjects[element] = terms.iri(own.strip(SPACE))
                with_own_iri.add(element)
            else:
                self._subjects[element] = f"{self._start}{xml_id}>"
        for element, again in self.tree.repeated:
            self.contained_twice(element, again)
        if with_own_iri:
            self._report_shared_iris(with_own_iri)

    def _report_shared_iris(self, with_own_iri: set[Element]) -> None:
        """Report objects that a graph would merge. Equal ids alone are reported as `duplicate-id`."""
        first_with: dict[str, Element] = {}
        for element, subject in self._subjects.items():
            first = first_with.setdefault(subject, element)
            if first is element:
                continue
            if element in with_own_iri:
                blamed, other = element, first
            elif first in with_own_iri:
                blamed, other = first, element
            else:
                continue
            message = (
                f"the IRI {shortened(subject[1:-1])} belongs to {self.tree.path(other)} too,"
                " so RDF would merge the two"
            )
            self.report("duplicate-iri", blamed, self._iri_field, message)

    def _term(self, name: str) -> str:
        return terms.term(self._prefix, self._namespace, name)

    def _cache_terms(self, info: Class) -> str:
        """Work out the terms of a class and of its members."""
        owner: Class | None = info
        while owner:
            for member in owner.own:
                if isinstance(member, Member):
                    name = terms.property_name(owner.name, member.spec_name)
                    self._predicates[member] = self._term(name)
                    self._lists[member] = terms.term(
                        "vecgen", terms.OWN_NAMESPACE, f"{name}List"
                    )
                elif isinstance(member, Attribute):
                    name = terms.property_name(owner.name, member.xml_name)
                    self._predicates[member] = self._term(name)
            owner = owner.base
        self._types[info] = self._term(info.name)
        return self._types[info]

    def _write_object(self, element: Element, subject: str) -> None:
        info = self.binding.class_of[type(element)]
        assert info
        parts = [f"\n{subject} a {self._types.get(info) or self._cache_terms(info)}"]
        holder = self.tree.held_in.get(element)
        if holder and holder.ordered:
            parts[0] += f", {self._ordered(self.tree.position(element))}"
        visit_function(info)(self, element, parts)
        self._lines.append(" ;\n  ".join(parts) + " .\n")

    def visit_attribute(
        self, owner: Element, attribute: Attribute, value: Any, parts: list[str]
    ) -> None:
        if self.attribute(owner, attribute) and attribute.name != self._iri_field:
            parts.append(f"{self._predicates[attribute]} {terms.string(value)}")

    def visit_value(
        self, owner: Element, member: Member, value: Any, parts: list[str]
    ) -> None:
        if member.ordered:
            self._add_values(owner, member, [value], parts)
        else:
            parts.append(
                f"{self._predicates[member]} {self._value(owner, member, value)}"
            )

    def visit_values(
        self, owner: Element, member: Member, values: Any, parts: list[str]
    ) -> None:
        if listed := self.listed(owner, member, values, count=True):
            self._add_values(owner, member, listed, parts)

    def visit_child(
        self, owner: Element, member: Member, child: Any, parts: list[str]
    ) -> None:
        parts.append(f"{self._predicates[member]} {self._child(owner, member, child)}")

    def visit_children(
        self, owner: Element, member: Member, children: Any, parts: list[str]
    ) -> None:
        objects = []
        for child in self.listed(owner, member, children, count=True):
            objects.append(self._child(owner, member, child))
        if objects:
            parts.append(f"{self._predicates[member]} {', '.join(objects)}")

    def visit_reference(
        self, owner: Element, member: Member, target: Any, parts: list[str]
    ) -> None:
        self._add_targets(owner, member, (target,), parts)

    def visit_references(
        self, owner: Element, member: Member, targets: Any, parts: list[str]
    ) -> None:
        if listed := self.listed(owner, member, targets, count=False):
            self._add_targets(owner, member, listed, parts)

    def _add_values(
        self, owner: Element, member: Member, values: Sequence[Any], parts: list[str]
    ) -> None:
        objects = [self._value(owner, member, value) for value in values]
        # A graph has neither order nor repeats, so these values stand in a list too.
        if member.ordered or len(set(objects)) < len(objects):
            parts.append(f"{self._lists[member]} ( {' '.join(objects)} )")
        parts.append(f"{self._predicates[member]} {', '.join(objects)}")

    def _add_targets(
        self, owner: Element, member: Member, targets: Sequence[Any], parts: list[str]
    ) -> None:
        objects = []
        for target in targets:
            if not isinstance(target, Element):
                self.wrong_class(owner, member, target)
            elif subject := self._subjects.get(target):
                objects.append(subject)
            else:
                self._outside.append(target)
        if member.ordered or member.repeats:
            objects = [self._wrapped(member, *pair) for pair in enumerate(objects)]
        parts.append(f"{self._predicates[member]} {', '.join(objects)}")

    def _ordered(self, position: int) -> str:
        return f'{self._prefix}:Ordered ; {self._prefix}:orderedIndex "{position}"^^xs:nonNegativeInteger'

    def _wrapped(self, member: Member, position: int, target: str) -> str:
        if member not in self._wrappers:
            name = terms.wrapper_name(member.type)
            item = terms.property_name(name, "item")
            self._wrappers[member] = self._term(name), self._term(item)
        wrapper, item = self._wrappers[member]
        order = f", {self._ordered(position)}" if member.ordered else ""
        return f"[ a {wrapper}{order} ; {item} {target} ]"

    def _child(self, owner: Element, member: Member, child: Any) -> str:
        if isinstance(child, member.classes):
            return self._subjects[child]
        self.wrong_class(owner, member, child)
        return ""

    def _value(self, owner: Element, member: Member, value: Any) -> str:
        is_string = type(value) is str and member.write is write_string
        if is_string and value.isprintable():
            return terms.string(value)
        try:
            text = member.write(value)
        except (TypeError, ValueError) as error:
            self.bad_value(owner, member, value, error)
            return ""
        if member.simple and member.simple.is_enumeration:
            known = self._literals.get((member, value))
            return known or self._literal(member, str.__str__(value))
        if member.simple or member.type == "xs:string":
            return terms.string(value)
        return f'"{text}"^^{member.type}'

    def _literal(self, member: Member, value: str) -> str:
        """The IRI of a literal. One that is not the standard's is declared here."""
        simple = member.simple
        assert simple
        name = terms.literal_name(simple.name, value)
        if value in simple.literals and value not in simple.custom:
            term = self._term(name)
        else:
            term = terms.term("vecgen", terms.OWN_NAMESPACE, name)
            self._lines.append(
                f"\n{term} a {self._term(simple.name)} ;\n  {self._prefix}:enumLiteral {terms.string(value)} .\n"
            )
        self._literals[member, value] = term
        return term

"""Objects to Turtle, piece by piece. It refuses what `dump` refuses."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, cast

from ..objects.binding import Attribute, Binding, Child, Class, Member, Value
from ..objects.checks import Inspection
from ..objects.element import Element
from ..objects.values import SPACE
from ..problems import WriteError, shortened
from . import terms

_LINES_PER_PIECE = 8192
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


class _Writer(Inspection):
    def __init__(self, binding: Binding, root: Element, start: str) -> None:
        super().__init__(binding, root)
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
                if not self.problems:
                    yield "".join(lines).encode()
                lines.clear()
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
        for attribute in info.attributes.values():
            text = getattr(element, attribute.name)
            is_expected = attribute.required or text is not None
            is_valid = is_expected and self.attribute(element, attribute)
            if is_valid and attribute.name != self._iri_field:
                literal = terms.string(cast(str, text))
                parts.append(f"{self._predicates[attribute]} {literal}")

        for member, value in info.everything.filled(element):
            kind = type(member)
            items: Sequence[Any] = (value,)
            if member.many:
                items = self.listed(
                    element, member, value, count=kind in (Value, Child)
                )
            elif value is None:
                self.missing(element, member.name, member.element)
                continue
            if kind is Value:
                objects = [self._value(element, member, item) for item in items]
            else:
                objects = [self._object(element, member, item) for item in items]
            if not objects:
                continue
            predicate = self._predicates[member]
            if kind is Value:
                # A graph has neither order nor repeats, so these values stand in a list too.
                if member.ordered or (
                    len(objects) > 1 and len(set(objects)) < len(objects)
                ):
                    parts.append(f"{self._lists[member]} ( {' '.join(objects)} )")
            elif kind is not Child and (member.ordered or member.repeats):
                objects = [self._wrapped(member, *pair) for pair in enumerate(objects)]
            parts.append(f"{predicate} {', '.join(objects)}")
        self._lines.append(" ;\n  ".join(parts) + " .\n")

    def _ordered(self, position: int) -> str:
        return f'{self._prefix}:Ordered ; {self._prefix}:orderedIndex "{position}"^^xs:nonNegativeInteger'

    def _wrapped(self, member: Member, position: int, target: str) -> str:
        wrapper = terms.wrapper_name(member.type)
        order = f", {self._ordered(position)}" if member.ordered else ""
        item = self._term(terms.property_name(wrapper, "item"))
        return f"[ a {self._term(wrapper)}{order} ; {item} {target} ]"

    def _object(self, owner: Element, member: Member, item: Any) -> str:
        if not isinstance(item, member.classes if type(member) is Child else Element):
            self.wrong_class(owner, member, item)
        elif item in self._subjects:
            return self._subjects[item]
        else:
            self.outside(owner, member, item)
        return ""

    def _value(self, owner: Element, member: Member, value: Any) -> str:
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

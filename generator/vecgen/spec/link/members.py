"""Turn the table rows of a class into its members, in XML order."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from ..metamodel import (
    Kind,
    Member,
    MemberKind,
    Multiplicity,
    Origin,
    Source,
    suggestion,
)
from ..metamodel.names import capitalized
from ..profiles.facts import Fact, MemberFacts
from ..readers.pages import ClassPage, Row
from ..readers.xsd import SchemaElement
from .context import NO_FACTS, Choices, Context, stated
from .hierarchy import Hierarchy

_NO_MEMBER_FACTS = MemberFacts(origin=NO_FACTS.origin)
_ONE = Multiplicity()


class MemberLinker:
    """Makes the members of each class from its page, the overlay and the schema."""

    def __init__(self, context: Context, hierarchy: Hierarchy) -> None:
        self.context = context
        self.hierarchy = hierarchy
        self.owners = Counter(
            row.type
            for page in context.pages.values()
            for row in page.outgoing
            if row.composition
            or (row.composition is None and row.opposite and not row.opposite.many)
        )
        """How many relations look as if they contained each class."""

    def members(self, page: ClassPage) -> tuple[Member, ...]:
        """Return a class's own members in XML order, with those that its unions pass on."""
        official = self.context.official.types.get(page.name)
        elements = official.elements if official else {}
        sources = [
            page,
            *(self.context.pages[name] for name in self.hierarchy.unions[page.name]),
        ]
        found: dict[str, Member] = {}
        for row, is_attribute in self._rows(sources):
            for member in self._expand_union(
                self._member(page.name, row, is_attribute, elements)
            ):
                if first := found.get(member.element):
                    message = f"{member.subject} is listed twice; the first is at line {first.origin.line}"
                    self.context.error(
                        "duplicate-member", member.subject, message, row.origin
                    )
                else:
                    found[member.element] = member
        for member in self._added_members(page, found, elements):
            found[member.element] = member
        return self._ordered(page.name, list(found.values()), list(elements))

    def _rows(self, pages: list[ClassPage]) -> Iterator[tuple[Row, bool]]:
        for page in pages:
            yield from ((row, True) for row in page.own_attributes)
            yield from ((row, False) for row in page.outgoing)

    def _member(
        self,
        owner: str,
        row: Row,
        is_attribute: bool,
        elements: dict[str, SchemaElement],
    ) -> Member:
        context, at = self.context, row.origin
        from_overlay = context.overlay_facts(owner).members.get(
            row.name, _NO_MEMBER_FACTS
        )
        known = context.profile.types.get(owner, NO_FACTS).members.get(
            row.name, _NO_MEMBER_FACTS
        )
        element = elements.get(capitalized(row.name))
        schema = self._schema_facts(element) if element else _NO_MEMBER_FACTS
        choices = Choices(at)
        type_ = self._type(row, choices, from_overlay.type, schema.type)
        on_page = _kind_on_page(row, is_attribute)
        if context.kinds[type_] not in (Kind.CLASS, Kind.UNION):
            kind: MemberKind | None = MemberKind.ATTRIBUTE
        else:
            union_kind = self._union_kind(type_, elements) if element is None else None
            kind = choices.first(
                "kind",
                from_overlay.kind,
                stated(on_page, at),
                schema.kind,
                union_kind,
                known.kind,
            )
        if kind is None:
            kind = self._guess_kind(row)
            choices.supplied["kind"] = replace(at, source=Source.INFERENCE)
        multiplicity = choices.first(
            "multiplicity", from_overlay.multiplicity, stated(row.multiplicity, at)
        )
        unique = (
            from_overlay.unique,
            stated(row.unique, at),
            schema.unique,
            known.unique,
        )
        ordered = (
            from_overlay.ordered,
            stated(row.ordered, at),
            schema.ordered,
            known.ordered,
        )
        return Member(
            owner=owner,
            name=row.name,
            role=row.role,
            element=capitalized(row.name),
            kind=kind,
            type=type_,
            multiplicity=multiplicity or _ONE,
            opposite=row.opposite,
            unique=choices.first("unique", *unique),
            ordered=choices.first("ordered", *ordered),
            description=row.description,
            deprecation=row.deprecation,
            origin=at,
            supplied=choices.record(),
        )

    def _type(
        self,
        row: Row,
        choices: Choices,
        from_overlay: Fact[str] | None,
        official: Fact[str] | None,
    ) -> str:
        """Return the name of a member's type. Where there is no usable one, it is String."""
        name = choices.first(
            "type", from_overlay, stated(row.type or None, row.origin), official
        )
        if name is None:
            name = "String"
            choices.supplied["type"] = replace(row.origin, source=Source.INFERENCE)
            if not row.flawed:
                self._warn_of_type(row, "has no type")
        name = self.context.primitive(name) or name
        if self.context.kinds[name] is Kind.STEREOTYPE:
            self._warn_of_type(row, f"is typed by the stereotype {name}")
            return "String"
        return name

    def _warn_of_type(self, row: Row, problem: str) -> None:
        message = f"{row.subject} {problem}; String is assumed"
        self.context.warn("foreign-type", row.subject, message, row.origin)

    def _schema_facts(self, element: SchemaElement) -> MemberFacts:
        at = element.origin
        primitives = self.context.profile.primitives_by_xsd_type()
        type_ = element.target or primitives.get(element.type, element.type)
        implied = MemberKind.REFERENCE if element.reference else MemberKind.COMPOSITION
        return MemberFacts(
            origin=at,
            kind=Fact(element.kind or implied, at),
            type=stated(type_ if type_ in self.context.kinds else None, at),
            multiplicity=Fact(element.multiplicity, at),
            unique=stated(element.unique, at),
            ordered=stated(element.ordered, at),
        )

    def _union_kind(
        self, type_: str, elements: dict[str, SchemaElement]
    ) -> Fact[MemberKind] | None:
        """Detect a contained union. The schema has an element for each of its classes."""
        for name in self.hierarchy.options.get(type_, ()):
            element = elements.get(name)
            if element and not element.reference:
                return Fact(MemberKind.COMPOSITION, element.origin)
        return None

    def _guess_kind(self, row: Row) -> MemberKind:
        if row.opposite and row.opposite.many:
            return MemberKind.REFERENCE
        contained = bool(row.opposite) or not self.owners[row.type]
        kind = MemberKind.COMPOSITION if contained else MemberKind.REFERENCE
        message = f"nothing says whether {row.subject} contains its target; a {kind} is assumed (give --schema or --overlay)"
        self.context.warn("guessed-kind", row.subject, message, row.origin)
        return kind

    def _expand_union(self, member: Member) -> list[Member]:
        """Replace a contained union by one member for each of its classes: XML has no unions."""
        if (
            member.kind is MemberKind.REFERENCE
            or member.type not in self.hierarchy.options
        ):
            return [member]
        bounds = Multiplicity(0, member.multiplicity.upper)
        return [
            replace(
                member,
                name=name,
                element=capitalized(name),
                type=name,
                multiplicity=bounds,
                joint=member.multiplicity,
            )
            for name in self.hierarchy.options[member.type]
        ]

    def _added_members(
        self,
        page: ClassPage,
        found: dict[str, Member],
        elements: dict[str, SchemaElement],
    ) -> Iterator[Member]:
        """Yield the members that only the overlay or the schema has."""
        context = self.context
        roles = {member.role for member in found.values()}
        for name, facts in context.overlay_facts(page.name).members.items():
            if capitalized(name) in found or name in roles:
                continue
            if facts.type or capitalized(name) in elements:
                yield self._added_member(page.name, name, facts.origin, elements)
            else:
                hint = (
                    suggestion(name, (member.name for member in found.values()))
                    or "; give a type to add it"
                )
                message = f"{page.name} has no member {name} of its own{hint}"
                context.warn(
                    "unused-overlay", f"{page.name}.{name}", message, facts.origin
                )
        if page.name in context.placeholders:
            return
        if elements.keys() <= found.keys():
            return
        # An element is not added if the pages have it on a base or a subclass.
        related = self._related_elements(page.name)
        for name, element in elements.items():
            if name in found or name in related:
                continue
            # Undo the capital first letter that XML gives to the pages' names.
            if context.profile.switches["capitalize-literals"]:
                name = name[:1].lower() + name[1:]
            yield self._added_member(page.name, name, element.origin, elements)

    def _related_elements(self, name: str) -> set[str]:
        """Return the elements that the pages give to a class, its ancestors and its descendants."""

        def lineage(start: str) -> list[str]:
            chain = [start]
            while chain[-1] in self.hierarchy.bases:
                chain.append(self.hierarchy.bases[chain[-1]])
            return chain

        related = lineage(name) + [
            other for other in self.hierarchy.bases if name in lineage(other)
        ]
        return {
            capitalized(row.name)
            for row, _ in self._rows([self.context.pages[other] for other in related])
        }

    def _added_member(
        self, owner: str, name: str, origin: Origin, elements: dict[str, SchemaElement]
    ) -> Member:
        element = elements.get(capitalized(name))
        schema = self._schema_facts(element) if element else _NO_MEMBER_FACTS
        bounds = schema.multiplicity.value if schema.multiplicity else None
        # If its target is unknown, a reference's ids are kept as text, which loses nothing.
        if element and element.reference and not schema.type:
            bounds = element.occurs
        row = Row(
            owner=owner,
            role=name,
            type="",
            multiplicity=bounds,
            origin=origin,
            flawed=True,
        )
        return self._member(owner, row, element is None, elements)

    def _ordered(
        self, owner: str, members: list[Member], official: list[str]
    ) -> tuple[Member, ...]:
        ranks = list(MemberKind)
        members.sort(
            key=lambda member: (
                ranks.index(member.kind),
                "" if member.kind is MemberKind.ATTRIBUTE else member.role,
            )
        )
        members = _reorder(members, official)
        if order := self.context.overlay_facts(owner).order:
            elements = [member.element for member in members]
            for name in order.value:
                if capitalized(name) not in elements:
                    message = f"{owner} has no member {name} of its own{suggestion(name, (member.name for member in members))}"
                    self.context.warn(
                        "unused-overlay", f"{owner}.{name}", message, order.origin
                    )
            members = _reorder(members, [capitalized(name) for name in order.value])
        return tuple(members)


def _kind_on_page(row: Row, is_attribute: bool) -> MemberKind | None:
    """Return the kind that the page states. Older pages have no column for it."""
    if is_attribute:
        return MemberKind.ATTRIBUTE
    if row.composition is None:
        return None
    return MemberKind.COMPOSITION if row.composition else MemberKind.REFERENCE


def _reorder(members: list[Member], order: list[str]) -> list[Member]:
    """Put the members that `order` names in that order. The others keep their places."""
    position = {name: index for index, name in enumerate(order)}
    places = [
        index for index, member in enumerate(members) if member.element in position
    ]
    named = [members[index] for index in places]
    named.sort(key=lambda member: position[member.element])
    result = list(members)
    for index, member in zip(places, named, strict=True):
        result[index] = member
    return result

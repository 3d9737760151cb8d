"""A class's rows to its members, with their kinds, in XML order."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from ..metamodel import (
    Finding,
    Kind,
    Member,
    MemberKind,
    Multiplicity,
    Origin,
    Source,
    suggestion,
)
from ..metamodel.names import capitalized
from ..profiles.profile import Fact, MemberFacts
from ..readers.pages import ClassPage, Row
from ..readers.xsd import SchemaElement
from .context import NO_FACTS, Choices, Context, stated
from .hierarchy import Hierarchy

_SILENT = MemberFacts(origin=NO_FACTS.origin)
_ONE = Multiplicity()


class MemberLinker:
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
        official = self.context.official.types.get(page.name)
        elements = official.elements if official else {}
        sources = [
            page,
            *(self.context.pages[name] for name in self.hierarchy.unions[page.name]),
        ]
        found: dict[str, Member] = {}
        for row, is_attribute in self._rows(sources):
            for member in self._spread(
                self._member(page.name, row, is_attribute, elements)
            ):
                if first := found.get(member.element):
                    message = f"{member.subject} is listed twice; the first is at line {first.origin.line}"
                    self.context.findings.append(
                        Finding.error(
                            "duplicate-member", member.subject, message, row.origin
                        )
                    )
                else:
                    found[member.element] = member
        for member in self._additions(page, found, elements):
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
        ruled = context.ruled(owner).members.get(row.name, _SILENT)
        known = context.profile.types.get(owner, NO_FACTS).members.get(
            row.name, _SILENT
        )
        element = elements.get(capitalized(row.name))
        schema = self._schema_facts(element) if element else _SILENT
        choices = Choices(at)
        type_ = choices.first(
            "type", ruled.type, stated(row.type or None, at), schema.type
        )
        if type_ is None:
            type_ = "String"
            choices.supplied["type"] = replace(at, source=Source.INFERENCE)
            if not row.flawed:
                context.findings.append(
                    Finding.warning(
                        "foreign-type",
                        row.subject,
                        f"{row.subject} has no type; String is assumed",
                        at,
                    )
                )
        type_ = context.primitive(type_) or type_
        if context.kinds[type_] is Kind.STEREOTYPE:
            context.findings.append(
                Finding.warning(
                    "foreign-type",
                    row.subject,
                    f"{row.subject} is typed by the stereotype {type_}; String is assumed",
                    at,
                )
            )
            type_ = "String"
        shown = (
            MemberKind.ATTRIBUTE
            if is_attribute
            else {
                True: MemberKind.COMPOSITION,
                False: MemberKind.REFERENCE,
                None: None,
            }[row.composition]
        )
        if context.kinds[type_] not in (Kind.CLASS, Kind.UNION):
            kind: MemberKind | None = MemberKind.ATTRIBUTE
        else:
            spread = self._spread_kind(type_, elements) if element is None else None
            kind = choices.first(
                "kind", ruled.kind, stated(shown, at), schema.kind, spread, known.kind
            )
        if kind is None:
            kind = self._guess(row)
            choices.supplied["kind"] = replace(at, source=Source.INFERENCE)
        return Member(
            owner=owner,
            name=row.name,
            role=row.role,
            element=capitalized(row.name),
            kind=kind,
            type=type_,
            multiplicity=choices.first(
                "multiplicity", ruled.multiplicity, stated(row.multiplicity, at)
            )
            or _ONE,
            opposite=row.opposite,
            unique=choices.first(
                "unique",
                ruled.unique,
                stated(row.unique, at),
                schema.unique,
                known.unique,
            ),
            ordered=choices.first(
                "ordered",
                ruled.ordered,
                stated(row.ordered, at),
                schema.ordered,
                known.ordered,
            ),
            description=row.description,
            deprecation=row.deprecation,
            origin=at,
            supplied=choices.record(),
        )

    def _schema_facts(self, element: SchemaElement) -> MemberFacts:
        at = element.origin
        primitives = {
            f"xs:{fact.value}": name
            for name, fact in reversed(self.context.profile.primitives.items())
        }
        type_ = element.target or primitives.get(element.type, element.type)
        bounds = (
            Multiplicity(element.occurs.lower, None)
            if element.type == "xs:IDREFS"
            else element.occurs
        )
        return MemberFacts(
            origin=at,
            kind=stated(
                element.kind
                or (
                    MemberKind.REFERENCE
                    if element.reference
                    else MemberKind.COMPOSITION
                ),
                at,
            ),
            type=stated(type_ if type_ in self.context.kinds else None, at),
            multiplicity=Fact(bounds, at),
            unique=stated(element.unique, at),
            ordered=stated(element.ordered, at),
        )

    def _spread_kind(
        self, type_: str, elements: dict[str, SchemaElement]
    ) -> Fact[MemberKind] | None:
        """A schema shows a contained union only by the elements of its classes."""
        shown = (
            elements[name]
            for name in self.hierarchy.options.get(type_, ())
            if name in elements
        )
        return next(
            (
                Fact(MemberKind.COMPOSITION, each.origin)
                for each in shown
                if not each.reference
            ),
            None,
        )

    def _guess(self, row: Row) -> MemberKind:
        if row.opposite and row.opposite.many:
            return MemberKind.REFERENCE
        contained = bool(row.opposite) or not self.owners[row.type]
        kind = MemberKind.COMPOSITION if contained else MemberKind.REFERENCE
        message = f"nothing says whether {row.subject} contains its target; a {kind} is assumed (give --schema or --overlay)"
        self.context.findings.append(
            Finding.warning("guessed-kind", row.subject, message, row.origin)
        )
        return kind

    def _spread(self, member: Member) -> list[Member]:
        """XML has no type for a union, so a contained one becomes an element a class."""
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

    def _additions(
        self,
        page: ClassPage,
        found: dict[str, Member],
        elements: dict[str, SchemaElement],
    ) -> Iterator[Member]:
        """The members that only the overlay or the schema has."""
        context = self.context
        roles = {member.role for member in found.values()}
        for name, facts in context.ruled(page.name).members.items():
            if capitalized(name) in found or name in roles:
                continue
            if facts.type or capitalized(name) in elements:
                yield self._added(page.name, name, facts.origin, elements)
            else:
                hint = (
                    suggestion(name, (member.name for member in found.values()))
                    or "; give a type to add it"
                )
                message = f"{page.name} has no member {name} of its own{hint}"
                context.findings.append(
                    Finding.warning(
                        "unused-overlay", f"{page.name}.{name}", message, facts.origin
                    )
                )
        if page.name in context.placeholders:
            return
        # Where the pages put a member on a base or a subclass instead, theirs stands.
        related = (
            self._related_elements(page.name)
            if elements.keys() - found.keys()
            else set()
        )
        lower = context.profile.switches["capitalize-literals"]
        for name, element in elements.items():
            if name not in found and name not in related:
                yield self._added(
                    page.name,
                    name[:1].lower() + name[1:] if lower else name,
                    element.origin,
                    elements,
                )

    def _related_elements(self, name: str) -> set[str]:
        def line(start: str) -> list[str]:
            chain = [start]
            while chain[-1] in self.hierarchy.bases:
                chain.append(self.hierarchy.bases[chain[-1]])
            return chain

        related = line(name) + [
            each for each in self.hierarchy.bases if name in line(each)
        ]
        return {
            capitalized(row.name)
            for row, _ in self._rows([self.context.pages[each] for each in related])
        }

    def _added(
        self, owner: str, name: str, origin: Origin, elements: dict[str, SchemaElement]
    ) -> Member:
        element = elements.get(capitalized(name))
        schema = self._schema_facts(element) if element else _SILENT
        bounds = schema.multiplicity.value if schema.multiplicity else None
        # With no target on record, a reference's ids are kept as text, which loses nothing.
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
            key=lambda each: (
                ranks.index(each.kind),
                "" if each.kind is MemberKind.ATTRIBUTE else each.role,
            )
        )
        members = _follow(members, official)
        if order := self.context.ruled(owner).order:
            elements = [member.element for member in members]
            for name in order.value:
                if capitalized(name) not in elements:
                    message = f"{owner} has no member {name} of its own{suggestion(name, (each.name for each in members))}"
                    self.context.findings.append(
                        Finding.warning(
                            "unused-overlay", f"{owner}.{name}", message, order.origin
                        )
                    )
            members = _follow(members, [capitalized(name) for name in order.value])
        return tuple(members)


def _follow(members: list[Member], order: list[str]) -> list[Member]:
    """Put the members that `order` names in that order. The others keep their places."""
    position = {name: at for at, name in enumerate(order)}
    named = iter(
        sorted(
            (each for each in members if each.element in position),
            key=lambda each: position[each.element],
        )
    )
    return [next(named) if each.element in position else each for each in members]

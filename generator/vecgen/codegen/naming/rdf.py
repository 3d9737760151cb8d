"""The Turtle terms for the parts of a model."""

from ...runtime.rdf import iris, terms
from ...spec.metamodel import (
    Classifier,
    Kind,
    Literal,
    Member,
    MemberKind,
    Model,
    Source,
)


class Terms:
    """The terms of one model, with the prefixes that they use."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.prefix = model.xml.prefix
        self.namespace = iris.escaped(
            model.rdf_namespace or terms.unofficial_namespace(self.prefix)
        )
        self.shapes_namespace = iris.escaped(f"{self.namespace.rstrip('#/')}-shacl#")

    def own(self, name: str) -> str:
        """Return a name in the ontology."""
        return terms.term(self.prefix, self.namespace, name)

    def shape(self, name: str) -> str:
        """Return a name among the shapes."""
        return terms.term(f"{self.prefix}sh", self.shapes_namespace, f"{name}Shape")

    def property(self, owner: str, name: str) -> str:
        """Return the property for a member or an XML attribute."""
        return self.own(terms.property_name(owner, name))

    def literal(self, enumeration: Classifier, literal: Literal) -> str:
        """Return an enumeration's literal. One from an overlay lies outside the standard's namespace."""
        name = terms.literal_name(enumeration.name, literal.value)
        if literal.origin.source is Source.OVERLAY:
            return terms.iri(terms.OWN_NAMESPACE + name)
        return self.own(name)

    def datatype(self, member: Member) -> str | None:
        """Return the XSD type of a member's values, or None if they are objects or literals."""
        type_ = self.model[member.type]
        if type_.kind in (Kind.PRIMITIVE, Kind.STRING):
            return f"xs:{type_.xml_type or 'string'}"
        return None

    def classes(self, member: Member) -> list[str]:
        """Return the classes that each of a member's objects is of."""
        name = terms.wrapper_name(member.type) if is_wrapped(member) else member.type
        found = [self.own(name)]
        if (
            member.ordered
            and member.multiplicity.many
            and self.model[member.type].kind is not Kind.ENUMERATION
        ):
            found.append(self.own("Ordered"))
        return found


def is_wrapped(member: Member) -> bool:
    """Tell whether a reference goes through wrappers, since it is ordered or may repeat."""
    is_list = member.kind is MemberKind.REFERENCE and member.multiplicity.many
    return is_list and bool(member.ordered or member.unique is False)

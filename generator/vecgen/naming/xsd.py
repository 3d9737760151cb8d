"""The XSD name of a member's type."""

from ..metamodel import Member, MemberKind, Model


def element_type(model: Model, member: Member) -> str:
    """The XSD type of a member's element: `xs:` and a built-in one, or a classifier."""
    if member.kind is MemberKind.REFERENCE:
        return "xs:IDREFS" if member.multiplicity.many else "xs:IDREF"
    builtin = model[member.type].xml_type
    return f"xs:{builtin}" if builtin else member.type

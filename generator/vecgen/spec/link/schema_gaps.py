"""Make rules that forbid the members which the pages have and the official schema lacks."""

from collections.abc import Iterator

from ..metamodel import Classifier, Member, Model, Rule, Source
from ..readers.xsd import SchemaType
from .official import Official


def gap_rules(model: Model, official: Official) -> Iterator[Rule]:
    """Yield one rule for each such member, on the topmost class that lacks it.

    The model follows the page, but a document that uses the member fails the schema.
    """
    schema = official.regular or official.strict
    if schema is None:
        return
    gaps = {class_.name: _gaps(model, class_, schema.types) for class_ in model.classes}
    # A rule holds for subclasses too, and the schema may give one of them the element.
    shared = {
        name: [
            member
            for member in members
            if all(member in gaps[subclass.name] for subclass in model.family(name))
        ]
        for name, members in gaps.items()
    }
    for class_ in model.classes:
        for member in shared[class_.name]:
            if class_.base and member in shared[class_.base]:
                continue
            yield Rule(
                name=f"xsd-lacks-{class_.name}-{member.name}".lower().replace("_", "-"),
                kind="absent",
                subject=f"{class_.name}.{member.name}",
                on=class_.name,
                text=f"The official XSD allows no {member.element} in {class_.name}, though the pages do.",
                members=(member.name,),
                origin=schema.types[class_.name].origin,
            )


def _gaps(
    model: Model, class_: Classifier, types: dict[str, SchemaType]
) -> list[Member]:
    """Return the own and inherited members of a class that its schema type lacks."""
    elements = _elements(class_.name, types)
    if elements is None:
        return []
    # What an overlay changes is meant to differ from the schema.
    for ancestor in model.lineage(class_.name):
        base_origin = dict(ancestor.supplied).get("base")
        if base_origin and base_origin.source is Source.OVERLAY:
            return []
    return [
        member
        for member in model.members(class_.name)
        if member.origin.source is Source.PAGE and member.element not in elements
    ]


def _elements(name: str, types: dict[str, SchemaType]) -> set[str] | None:
    """Return the own and inherited elements of a type. None if the schema lacks it or a base."""
    lineage: dict[str, SchemaType] = {}
    current: str | None = name
    while current and current not in lineage:
        if current not in types or types[current].simple:
            return None
        lineage[current] = types[current]
        current = types[current].base
    return {element for type_ in lineage.values() for element in type_.elements}

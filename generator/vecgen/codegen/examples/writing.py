"""The XML of a planned example, from the writer that generated packages use."""

from dataclasses import field, make_dataclass
from enum import StrEnum
from typing import Any

from ...runtime.objects.binding import Binding
from ...runtime.objects.element import Element
from ...runtime.xml.writer import Writer
from ...spec.metamodel import Classifier, Kind, Literal
from ..naming.python import Names, literal_names
from ..python.calls import evaluate
from ..python.tables import settings, type_entries
from .planning import Sample


def binding_in_memory(names: Names, package: str) -> Binding:
    """Make a release's classes and their binding, without generating a package."""
    model = names.model
    exports: dict[str, type] = {}
    for type_ in sorted(model.types, key=lambda type_: len(model.lineage(type_.name))):
        name = names.types[type_.name]
        if type_.kind is Kind.CLASS:
            base = exports[names.types[type_.base]] if type_.base else Element
            exports[name] = _make_class(type_, base, names)
        elif type_.kind is Kind.ENUMERATION:
            literals = {python: value for value, python in literal_names(type_).items()}
            exports[name] = StrEnum(name, literals)  # type: ignore[assignment]
        elif type_.kind is Kind.STRING:
            exports[name] = str
    return Binding(
        package=package,
        types=evaluate(type_entries(names)),
        exports=exports,
        **evaluate(settings(names)),
    )


def write_example(root: Sample, names: Names, binding: Binding) -> str:
    """Build the planned objects and write them. Raises WriteError if they are not valid."""
    elements: dict[Sample, Element] = {
        sample: binding.classes[sample.type].cls() for sample in root.reachable()
    }
    for sample, element in elements.items():
        for name, text in sample.xml_attributes.items():
            setattr(element, names.xml_attribute(sample.type, name), text)
        for member in (*sample.objects, *sample.values):
            items: list[object] = [
                elements[other] for other in sample.objects.get(member, [])
            ]
            for value in sample.values.get(member, []):
                items.append(value.value if isinstance(value, Literal) else value)
            content = items if member.multiplicity.many else items[0]
            setattr(element, names.field(member), content)
    return Writer(binding, elements[root]).document().decode()


def _make_class(type_: Classifier, base: type, names: Names) -> type:
    """Make a dataclass whose fields are all optional, so that objects can refer to each other."""
    fields: list[tuple[str, Any, Any]] = []
    for member in type_.members:
        if member.multiplicity.many:
            fields.append((names.field(member), list, field(default_factory=list)))
        else:
            fields.append((names.field(member), object, None))
    for attribute in type_.xml_attributes:
        fields.append((names.xml_attribute(type_.name, attribute.name), object, None))
    return make_dataclass(
        names.types[type_.name],
        fields,
        bases=(base,),
        namespace={"__doc__": type_.name},  # Spares `dataclass` making one up.
        eq=False,
        repr=False,
    )

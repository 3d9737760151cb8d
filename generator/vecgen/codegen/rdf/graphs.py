"""Render the ontology and the shapes. The templates hold the mapping, which follows upstream's guideline."""

from ...runtime.rdf import terms
from ...spec.metamodel import Kind, Model, Prose, plain
from ..naming.rdf import Terms, is_wrapped
from ..templating import Templates


def emit_rdf(model: Model, templates: Templates) -> dict[str, str]:
    """Render the ontology and the shapes."""
    notes = [model.caveat, model.credit]
    if not model.rdf_namespace:
        notes.insert(
            0, f"{model.standard} has no official ontology. This one is vecgen's own."
        )

    def english(text: str | Prose) -> str:
        return f"{terms.string(text if isinstance(text, str) else plain(text))}@en"

    def attributes_of(name: str) -> list[object]:
        return [
            attribute
            for attribute in model[name].xml_attributes
            if attribute.name != model.iri_attribute
        ]

    wrapped = sorted(
        {member.type for member in model.own_members() if is_wrapped(member)}
    )
    values = {
        "model": model,
        "terms": Terms(model),
        "note": " ".join(filter(None, notes)),
        "unions": model.of_kind(Kind.UNION),
        "wrappers": {terms.wrapper_name(name): name for name in wrapped},
        "attributes_of": attributes_of,
        "is_wrapped": is_wrapped,
        "english": english,
        "string": terms.string,
        "iri": terms.iri,
    }
    return {
        f"{model.name}-{name}.ttl": templates.render(f"rdf/{name}.ttl.jinja", **values)
        for name in ("ontology", "shacl")
    }

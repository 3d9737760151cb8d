"""Compare the pages with an official ontology that lies beside them."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from ...codegen.naming.rdf import Terms
from ...common.decoding import Unreadable
from ...runtime.rdf.terms import literal_name, property_name, wrapper_name
from ...spec.link.linker import Linked
from ...spec.metamodel import Finding, Model, Origin, Source
from ...spec.readers.ontology import Ontology, read_ontology


def against_ontologies(release: Linked, files: Iterable[Path]) -> Iterator[Finding]:
    """Yield the differences from the release's ontology, if it is among the files."""
    model = release.model
    for path in files:
        is_ours = (
            path.suffix == ".ttl"
            and model.version in path.name
            and "shacl" not in path.name
        )
        if not is_ours or not model.rdf_namespace:
            continue
        try:
            ontology = read_ontology(path, model.rdf_namespace)
        # The Turtle parser is compiled code, which may not load. The other checks do not need it.
        except (Unreadable, SyntaxError, ImportError) as error:
            line = getattr(error, "lineno", None) or getattr(error, "line", 1)
            yield Finding.warning(
                "ontology",
                path.name,
                f"it cannot be read: {error}",
                Origin(str(path), line),
            )
            continue
        if model.xml.root in ontology.statements:
            yield from _differences(
                model, ontology, partial=release.pages.partial or model.excerpt
            )


def _differences(
    model: Model, ontology: Ontology, *, partial: bool
) -> Iterator[Finding]:
    statements = ontology.statements
    ours = set()
    lacking = []
    terms = Terms(model)
    for type_ in (*model.classes, *model.enumerations):
        ours.add(type_.name)
        if type_.placeholder:
            continue
        if type_.name not in statements:
            yield _finding(type_.name, "the ontology lacks this type", type_.origin)
            continue
        base = type_.base
        if type_.kind == "enumeration":
            base = "OpenEnumeration" if type_.open else "ClosedEnumeration"
        theirs = statements[type_.name].get("subClassOf", set())
        if theirs != ({base} if base else set()):
            yield _finding(
                type_.name,
                f"its base is {base or 'none'}, and in the ontology {', '.join(sorted(theirs)) or 'none'}",
                type_.origin,
            )
        for literal in type_.literals:
            name = literal_name(type_.name, literal.value)
            ours.add(name)
            if name not in statements and literal.origin.source is not Source.OVERLAY:
                yield _finding(
                    f"{type_.name}.{literal.name}",
                    "the ontology lacks this literal",
                    literal.origin,
                )
        for member in type_.members:
            name = property_name(type_.name, member.name)
            ours.add(name)
            wanted = (terms.datatype(member) or member.type).removeprefix("xs:")
            ranges = statements.get(name, {}).get("range", set())
            if name not in statements:
                lacking.append(member)
            elif ranges.isdisjoint((wanted, wrapper_name(wanted))):
                yield _finding(
                    member.subject,
                    f"its type is {wanted}, and in the ontology {', '.join(sorted(ranges))}",
                    member.origin,
                )

    extra = {
        name: facts
        for name, facts in statements.items()
        if name not in ours and _is_of_the_model(name)
    }
    for member in lacking:
        # The same class and the same type under another name is one difference, not two.
        renamed = [
            name
            for name, facts in extra.items()
            if member.owner in facts.get("domain", ())
            and member.type.lower() in map(str.lower, facts.get("range", ()))
        ]
        message = "the ontology lacks this member"
        if len(renamed) == 1:
            message = f"the ontology calls it {min(extra.pop(renamed[0]).get('label', renamed))}"
        yield _finding(member.subject, message, member.origin)
    if not partial:
        for name in sorted(extra):
            yield _only_in_ontology(model, name, extra[name], ontology.origin(name))


def _only_in_ontology(
    model: Model, name: str, facts: dict[str, set[str]], origin: Origin
) -> Finding:
    owner = min(facts.get("domain", ()), default="")
    if owner not in model.by_name or not facts.get("label"):
        return _finding(name, "only the ontology has it", origin)
    alike = [
        member.name
        for member in model[owner].members
        if member.type in facts.get("range", ())
    ]
    hint = f"; the page's member of that type is {alike[0]}" if len(alike) == 1 else ""
    return _finding(
        f"{owner}.{min(facts['label'])}", f"only the ontology has it{hint}", origin
    )


def _is_of_the_model(name: str) -> bool:
    """Tell whether a term belongs to the model, and is none of the ontology's own helper terms."""
    own = {
        "",
        "Enumeration",
        "OpenEnumeration",
        "ClosedEnumeration",
        "Ordered",
        "contains",
        "parent",
        "enumLiteral",
        "orderedIndex",
    }
    return name not in own and not name.endswith(("Wrapper", "WrapperItem"))


def _finding(subject: str, message: str, origin: Origin) -> Finding:
    return Finding.warning("ontology", subject, f"{subject}: {message}", origin)

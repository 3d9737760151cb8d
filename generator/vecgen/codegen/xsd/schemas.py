"""The schema files of a release."""

from collections.abc import Iterable

from markupsafe import Markup

from ...spec.metamodel import Kind, Model
from ..templating import Templates
from .definitions import render_type

_PREFIXES_OF_ASSERTIONS = {
    "fn": "http://www.w3.org/2005/xpath-functions",
    "vc": "http://www.w3.org/2007/XMLSchema-versioning",
    "xsi": "http://www.w3.org/2001/XMLSchema-instance",
}


def emit_xsd(model: Model, templates: Templates) -> dict[str, str]:
    """Render the regular schema, the strict one and the fragments, by their paths."""
    types = model.of_kind(Kind.CLASS, Kind.ENUMERATION, Kind.STRING)
    regular = {type_.name: render_type(model, type_, templates) for type_ in types}
    strict = regular | {
        type_.name: render_type(model, type_, templates, strict=True)
        for type_ in types
        if type_.open
    }

    def schema(
        definitions: Iterable[str],
        includes: list[str],
        root: bool,
        asserted: bool = False,
    ) -> str:
        return templates.render(
            "xsd/schema.xsd.jinja",
            model=model,
            types=map(Markup, definitions),
            includes=includes,
            root=root,
            prefixes=_PREFIXES_OF_ASSERTIONS if asserted else {},
        )

    stem = model.name.replace("-", "_", 1)
    files = {
        f"{stem}.xsd": schema(regular.values(), [], root=True),
        f"{stem}-strict.xsd": schema(strict.values(), [], root=True),
    }
    if templates.own("xsd"):
        for path, text in files.items():
            _check_compiles(path, text, templates)
    if model.assertions:
        # These are files of their own, since libxml2 and most others know only XSD 1.0.
        names = {assertion.on for assertion in model.assertions}
        asserted = {
            name: render_type(model, model[name], templates, asserted=True)
            for name in names
        }
        for suffix, definitions in (("", regular), ("-strict", strict)):
            text = schema(
                (definitions | asserted).values(), [], root=True, asserted=True
            )
            files[f"{stem}{suffix}-asserted.xsd"] = text
    for type_ in types:
        used = {type_.base, *(model.element_type(member) for member in type_.members)}
        used.discard(type_.name)
        includes = [f"{name}.xsd" for name in sorted(regular.keys() & used)]
        files[f"fragments/{type_.name}.xsd"] = schema(
            [regular[type_.name]], includes, root=type_.name == model.xml.root
        )
    return files


def _check_compiles(path: str, text: str, templates: Templates) -> None:
    """Raise InputError at the user's template if libxml2 rejects the schema."""
    from lxml import etree  # Late, since only a user's templates need it.

    parser = etree.XMLParser(resolve_entities=False)
    try:
        etree.XMLSchema(etree.fromstring(text.encode(), parser))
    except (etree.XMLSyntaxError, etree.XMLSchemaParseError) as error:
        if isinstance(error, etree.XMLSyntaxError):
            line = error.lineno
        else:
            line = error.error_log[0].line
        wrong = text.split("\n")[(line or 1) - 1]
        reason = f"it gives no valid schema in {path} ({error})"
        raise templates.blame("xsd", wrong, reason) from None

"""From a source to its models."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Unpack

from ..counting import counted
from ..link.linker import Linked, link
from ..link.official import Official, is_of
from ..link.page_sets import PageSet, sort_into_releases
from ..metamodel import Finding, InputError, Model, Origin, Severity, serial
from ..naming.xsd import element_type
from ..profiles.profile import Profile, profile_for, read_profile
from ..readers.files import read_pages, read_schemas_beside
from ..readers.xsd import Schema, read_schema
from ..sources.decoding import Unreadable, read_text
from .inputs import Inputs, Reading, StrPath, locate

_MODEL_LIMIT = 200_000_000

# Released as a method. It is added here because the metamodel itself knows no XSD.
Model.element_type = element_type  # type: ignore[attr-defined]


@dataclass(frozen=True)
class Models:
    """The releases of one source."""

    models: tuple[Model, ...]
    findings: tuple[Finding, ...]
    """Warnings and notes."""
    root: Path

    def to_json(self) -> str:
        return serial.to_json(self.models, self.root)

    def one(self, standard: str = "") -> Model:
        """The only release, or else the only one of a standard, or else one that dwarfs the rest."""
        candidates = [
            each for each in self.models if each.standard == standard
        ] or self.models
        sizes = [sum(not one.placeholder for one in each.types) for each in candidates]
        if max(sizes) >= 0.8 * sum(sizes):
            return candidates[sizes.index(max(sizes))]
        names = ", ".join(each.name for each in self.models)
        raise InputError(
            f"{self.root}: holds several releases ({names}); choose one with --release"
        )


def model(source: StrPath | None = None, **options: Unpack[Reading]) -> Models:
    """Read a release by name, a page, a folder, or the JSON that `vecgen model` printed.

    Raises InputError, with every flaw that would make generated output wrong.
    """
    return load_models(locate(source, options))


def load_pair(
    first: StrPath, second: StrPath, options: Reading
) -> tuple[Model, Model, tuple[Finding, ...]]:
    """One release of each source, and the findings that limit a comparison of them."""
    release = options.get("release")
    sides = [
        load_models(locate(each, options | {"release": None}))
        for each in (first, second)
    ]
    chosen = [
        next((each for each in side.models if each.name == release), None)
        for side in sides
    ]
    if release and not any(chosen):
        raise InputError(f"neither source holds a release {release}")
    findings: list[Finding] = []
    for side in sides:
        for rule in ("absent-pages", "guessed-openness", "guessed-kind"):
            found = [each for each in side.findings if each.rule == rule]
            findings += (
                replace(
                    each,
                    message=each.message
                    + f", and {len(found) - 1} more like it" * (len(found) > 1),
                )
                for each in found[:1]
            )
        findings += (
            each
            for each in side.findings
            if each.rule in ("unused-overlay", "xsd-element", "xsd-literal")
        )
    return chosen[0] or sides[0].one(), chosen[1] or sides[1].one(), tuple(findings)


def load_models(inputs: Inputs) -> Models:
    if inputs.is_stored_model:
        return _stored(inputs)
    releases, findings = link_releases(inputs)
    findings += (finding for each in releases for finding in each.findings)
    if fatal := sorted(
        (each for each in findings if each.fatal),
        key=lambda each: (each.file, each.line),
    ):

        raise InputError(
            f"{counted(len(fatal), 'flaw')} in the pages would make the output wrong",
            fatal,
        )
    warnings = (
        (
            replace(each, severity=Severity.WARNING)
            if each.severity is Severity.ERROR
            else each
        )
        for each in findings
    )
    return Models(
        tuple(each.model for each in releases), tuple(warnings), inputs.inventory.root
    )


def link_releases(
    inputs: Inputs, *, adopt_strays: bool = False
) -> tuple[list[Linked], list[Finding]]:
    """Each release, and the findings that belong to none."""
    overlay = read_profile(inputs.overlay) if inputs.overlay else Profile()
    given = [read_schema(path) for path in inputs.schemas]
    readings, findings = read_pages(inputs.inventory.pages)
    sets, strays = sort_into_releases(readings, adopt_strays=adopt_strays)
    findings += strays
    if not sets and not any(each.severity is Severity.ERROR for each in findings):
        raise InputError(
            f"{inputs.source}: holds no class, diagram or package page", findings[:5]
        )
    _check_release(inputs, [each.name for each in sets])
    sets = [each for each in sets if inputs.release in (None, each.name)]
    releases = []
    for pages in sets:
        if given:
            schemas = [each for each in given if len(sets) == 1 or is_of(each, pages)]
        else:
            schemas = [] if inputs.pages_only else _own_schemas(pages, inputs, overlay)
        releases.append(link(pages, Official.of(schemas), overlay))
    for schema in given:
        if not any(is_of(schema, pages) for pages in sets):
            message = f"this schema is of version {schema.version or 'unknown'}, which no page is"
            findings.append(
                Finding.warning("xsd-version", "", message, Origin(schema.file, 1))
            )
    return releases, findings


def _own_schemas(pages: PageSet, inputs: Inputs, overlay: Profile) -> list[Schema]:
    """The release's schemas among those that lie beside its pages."""
    mark = profile_for(pages.standard, overlay).settings.get("undocumented-mark", "")
    schemas = read_schemas_beside(pages.readings, inputs.inventory.schemas, mark)
    return [schema for schema in schemas if is_of(schema, pages)]


def _check_release(inputs: Inputs, names: list[str]) -> None:
    if names and inputs.release not in (None, *names):
        raise InputError(
            f"{inputs.source}: holds no release {inputs.release}, only {', '.join(names)}"
        )


def _stored(inputs: Inputs) -> Models:
    if inputs.overlay or inputs.schemas:
        raise InputError(
            f"{inputs.source}: a stored model is resolved already, and takes no overlay or schema"
        )
    try:
        models = serial.from_json(
            read_text(inputs.source, _MODEL_LIMIT), str(inputs.source)
        )
    except Unreadable as error:
        raise InputError(f"{inputs.source}:{error.line}: {error}") from None
    if not models:
        raise InputError(f"{inputs.source}:1: holds no model")
    _check_release(inputs, [each.name for each in models])
    return Models(
        tuple(each for each in models if inputs.release in (None, each.name)),
        (),
        Path(),
    )

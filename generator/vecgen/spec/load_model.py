"""From a source to its models."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Unpack

from ..common.counting import counted
from ..common.decoding import Unreadable, read_text
from ..common.paths import StrPath
from ..common.release_names import release_name
from .builtin.reading import read_facts
from .link.linker import Linked, link
from .link.official import Official, is_of
from .link.page_sets import PageSet, sort_into_releases
from .locate_source import Inputs, ReadOptions, Sources, locate, locate_all
from .metamodel import Finding, InputError, Model, Origin, Severity, serial
from .profiles.profile import Profile, profile_for, read_overlays
from .readers.files import read_pages, read_schemas_beside
from .readers.xsd import Schema, read_schema
from .schema_source import link_own_schemas, schemas_by_release
from .sources.upstream import how_to_get

_MODEL_LIMIT = 200_000_000
_DOMINANT_SHARE = 0.8
"""A release with this share of a folder's types is taken without asking."""

# A comparison repeats the findings that limit it: some by their first case, and some in full.
_SUMMARIZED_RULES = ("absent-pages", "guessed-openness", "guessed-kind")
_REPEATED_RULES = ("untyped-references", "unused-overlay", "xsd-element", "xsd-literal")


@dataclass(frozen=True)
class Models:
    """The releases of one source."""

    models: tuple[Model, ...]
    findings: tuple[Finding, ...]
    """Warnings and notes."""
    root: Path

    def to_json(self) -> str:
        """Format the models as the JSON that `model` reads back."""
        return serial.to_json(self.models, self.root)

    def one(self, standard: str = "") -> Model:
        """Choose the only release, or else the only one of a standard, or else one that dwarfs the rest."""
        of_standard = [model for model in self.models if model.standard == standard]
        candidates = of_standard or self.models
        largest = max(candidates, key=_size)
        if _size(largest) >= _DOMINANT_SHARE * sum(map(_size, candidates)):
            return largest
        names = ", ".join(model.name for model in self.models)
        raise InputError(
            f"{self.root}: holds several releases ({names}); choose one with --release"
        )


def _size(model: Model) -> int:
    return sum(1 for classifier in model.types if not classifier.placeholder)


def model(source: Sources = None, **options: Unpack[ReadOptions]) -> Models:
    """Read a release by name, a page, a folder, an official XSD, or the JSON of `vecgen model`.

    Raises InputError, with every flaw that would make generated output wrong.
    """
    return load_all(locate_all(source, options))


def load_all(sources: list[Inputs]) -> Models:
    """Load several sources as one. Raises InputError if two hold the same release."""
    loaded = [load_models(inputs) for inputs in sources]
    models = [model for part in loaded for model in part.models]
    names = [model.name for model in models]
    for name in names:
        if names.count(name) > 1:
            raise InputError(f"two of the sources hold {name}; leave one out")
    findings = [finding for part in loaded for finding in part.findings]
    return Models(tuple(models), tuple(findings), loaded[0].root)


def load_pair(
    first: StrPath, second: StrPath, options: ReadOptions
) -> tuple[Model, Model, tuple[Finding, ...]]:
    """Load one release of each source, with the findings that limit a comparison of them."""
    release = options.get("release")
    left = load_models(locate(first, options | {"release": None}, built_in="first"))
    right = load_models(locate(second, options | {"release": None}, built_in="first"))
    named_left, named_right = model_named(left, release), model_named(right, release)
    if release and not named_left and not named_right:
        raise InputError(f"neither source holds a release {release}")
    findings = (*summarize_limits(left.findings), *summarize_limits(right.findings))
    return named_left or left.one(), named_right or right.one(), findings


def model_named(loaded: Models, release: str | None) -> Model | None:
    """Return the loaded model that has the name `release`, if there is one."""
    return next((model for model in loaded.models if model.name == release), None)


def summarize_limits(findings: tuple[Finding, ...]) -> list[Finding]:
    """Return the findings that limit a comparison, with those of a frequent rule as one."""
    limits = []
    for rule in _SUMMARIZED_RULES:
        cases = [finding for finding in findings if finding.rule == rule]
        if len(cases) > 1:
            message = f"{cases[0].message}, and {len(cases) - 1} more like it"
            limits.append(replace(cases[0], message=message))
        else:
            limits.extend(cases)
    limits.extend(finding for finding in findings if finding.rule in _REPEATED_RULES)
    return limits


def load_models(inputs: Inputs) -> Models:
    """Read and link the inputs. Raises InputError with the flaws that would make output wrong."""
    if inputs.is_stored_model:
        return _stored(inputs)
    releases, findings = link_releases(inputs)
    for release in releases:
        findings.extend(release.findings)
    refuse_fatal(findings)
    if inputs.why_built_in:
        findings.append(_no_descriptions(inputs))
    return Models(
        tuple(release.model for release in releases),
        tuple(map(_at_most_a_warning, findings)),
        inputs.inventory.root,
    )


def refuse_fatal(findings: list[Finding]) -> None:
    """Raise InputError with the flaws that would make output wrong, if there are any."""
    fatal = [finding for finding in findings if finding.fatal]
    if fatal:
        fatal.sort(key=lambda finding: (finding.file, finding.line))
        raise InputError(
            f"{counted(len(fatal), 'flaw')} in the pages would make the output wrong",
            fatal,
        )


def _no_descriptions(inputs: Inputs) -> Finding:
    name = inputs.source.stem
    message = (
        f"{inputs.why_built_in}, so the built-in {name} is used, which has no descriptions; "
        f"to get them, run `vecgen fetch {name}` with a network, or {how_to_get(name)}"
    )
    return Finding.warning("no-descriptions", "", message, Origin(name, 1))


def _at_most_a_warning(finding: Finding) -> Finding:
    """An error that leaves the output right is an error only to the audit."""
    if finding.severity is Severity.ERROR:
        return replace(finding, severity=Severity.WARNING)
    return finding


def link_releases(
    inputs: Inputs, *, adopt_strays: bool = False, tailored: bool = True
) -> tuple[list[Linked], list[Finding]]:
    """Link each release, and return them with the findings that belong to none."""
    overlay = read_overlays(inputs.overlays)
    if not tailored:
        whole = (replace(layer, keep=(), drop=()) for layer in overlay.layers)
        overlay = replace(overlay, layers=tuple(whole))
    given = [read_schema(path) for path in inputs.schemas]
    if inputs.is_built_in:
        return _link_built_in(inputs, given, overlay)
    readings, findings = read_pages(inputs.inventory.pages)
    sets, strays = sort_into_releases(readings, adopt_strays=adopt_strays)
    findings += strays
    if not sets and not any(finding.severity is Severity.ERROR for finding in findings):
        if releases := _from_schemas(inputs, overlay):
            return releases, []
        raise InputError(
            f"{inputs.source}: holds no class, diagram or package page", findings[:5]
        )
    _check_release(inputs, [pages.name for pages in sets])
    sets = [pages for pages in sets if inputs.release in (None, pages.name)]
    releases = []
    for pages in sets:
        if given:
            schemas = [
                schema for schema in given if len(sets) == 1 or is_of(schema, pages)
            ]
        elif inputs.pages_only:
            schemas = []
        else:
            schemas = _own_schemas(pages, inputs, overlay)
        releases.append(link(pages, Official.of(schemas), overlay))
    return releases, findings + _schemas_of_other_versions(given, sets)


def _schemas_of_other_versions(
    schemas: list[Schema], sets: list[PageSet]
) -> list[Finding]:
    findings = []
    for schema in schemas:
        if not any(is_of(schema, pages) for pages in sets):
            message = f"this schema is of version {schema.version or 'unknown'}, which no page is"
            findings.append(
                Finding.warning("xsd-version", "", message, Origin(schema.file, 1))
            )
    return findings


def _link_built_in(
    inputs: Inputs, given: list[Schema], overlay: Profile
) -> tuple[list[Linked], list[Finding]]:
    name = inputs.source.stem
    _check_release(inputs, [name])
    facts = read_facts(inputs.source)
    if inputs.pages_only and not facts.pages.classes:
        raise InputError(
            f"the built-in {name} comes from its XSDs alone, which --pages-only ignores; "
            f"run `vecgen fetch {name}` for its pages"
        )
    official = facts.official
    if given or inputs.pages_only:
        official = Official.of(given)
    release = facts.link(official, overlay)
    return [release], _schemas_of_other_versions(given, [release.pages])


def _from_schemas(inputs: Inputs, overlay: Profile) -> list[Linked]:
    """Link the releases of a source that is a schema, or a folder with schemas and no pages."""
    if inputs.pages_only or (inputs.source.is_file() and inputs.inventory.pages):
        return []
    found = schemas_by_release(inputs)
    _check_release(inputs, [release_name(*release) for release in found])
    return [
        link_own_schemas(standard, version, schemas, overlay)
        for (standard, version), schemas in sorted(found.items())
        if inputs.release in (None, release_name(standard, version))
    ]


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
    if inputs.overlays or inputs.schemas:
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
    _check_release(inputs, [model.name for model in models])
    return Models(
        tuple(model for model in models if inputs.release in (None, model.name)),
        (),
        Path(),
    )

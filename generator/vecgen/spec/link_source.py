"""Read the pages, schemas or built-in facts of a source, and link each of its releases."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from ..common.release_names import release_name, version_in
from .builtin.reading import read_facts
from .link.linker import Linked, link
from .link.official import Official, matches_version
from .link.page_sets import PageSet, sort_into_releases
from .link.schema_only import link_schemas
from .locate_source import Inputs
from .metamodel import Finding, InputError, Origin, Severity
from .metamodel.names import squashed
from .profiles.profile import Profile, bundled_profiles, profile_for, read_overlays
from .readers.files import read_pages, read_schemas_beside
from .readers.xsd import Schema, read_schema


def link_releases(
    inputs: Inputs, *, regroup_mislabelled: bool = False, tailored: bool = True
) -> tuple[list[Linked], list[Finding]]:
    """Link each release, and return them with the findings that concern no single release."""
    overlay = read_overlays(inputs.overlays)
    if not tailored:
        whole = (replace(layer, keep=(), drop=()) for layer in overlay.layers)
        overlay = replace(overlay, layers=tuple(whole))
    given = [read_schema(path) for path in inputs.schemas]
    if inputs.is_built_in:
        return _link_built_in(inputs, given, overlay)
    readings, findings = read_pages(inputs.inventory.pages)
    sets, mislabelled = sort_into_releases(
        readings, regroup_mislabelled=regroup_mislabelled
    )
    findings += mislabelled
    if not sets and not any(finding.severity is Severity.ERROR for finding in findings):
        if releases := _from_schemas(inputs, overlay):
            return releases, []
        raise InputError(
            f"{inputs.source}: holds no class, diagram or package page", findings[:5]
        )
    check_release(inputs, [pages.name for pages in sets])
    sets = [pages for pages in sets if inputs.release in (None, pages.name)]
    releases = []
    for pages in sets:
        if given:
            schemas = [
                schema
                for schema in given
                if len(sets) == 1 or matches_version(schema, pages)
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
        if not any(matches_version(schema, pages) for pages in sets):
            message = f"this schema is of version {schema.version or 'unknown'}, which no page is"
            findings.append(
                Finding.warning("xsd-version", "", message, Origin(schema.file, 1))
            )
    return findings


def _link_built_in(
    inputs: Inputs, given: list[Schema], overlay: Profile
) -> tuple[list[Linked], list[Finding]]:
    name = inputs.source.stem
    check_release(inputs, [name])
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
    found = _schemas_by_release(inputs)
    check_release(inputs, [release_name(*release) for release in found])
    return [
        _link_own_schemas(standard, version, schemas, overlay)
        for (standard, version), schemas in sorted(found.items())
        if inputs.release in (None, release_name(standard, version))
    ]


def _own_schemas(pages: PageSet, inputs: Inputs, overlay: Profile) -> list[Schema]:
    """Return the release's schemas among those that lie beside its pages."""
    mark = profile_for(pages.standard, overlay).settings.get("undocumented-mark", "")
    schemas = read_schemas_beside(pages.readings, inputs.inventory.schemas, mark)
    return [schema for schema in schemas if matches_version(schema, pages)]


def standards_passed_over(sources: Iterable[Inputs]) -> set[str]:
    """Return the standards of the pages in sources from which `release` takes only one.

    An overlay may be for any of them.
    """
    standards: set[str] = set()
    for inputs in sources:
        if inputs.release and inputs.overlays and not inputs.is_stored_model:
            readings, _ = read_pages(inputs.inventory.pages)
            sets, _ = sort_into_releases(readings, regroup_mislabelled=False)
            standards.update(pages.standard for pages in sets)
    return standards


def check_release(inputs: Inputs, names: list[str]) -> None:
    """Raise InputError if the option `release` is none of these names."""
    if names and inputs.release not in (None, *names):
        raise InputError(
            f"{inputs.source}: holds no release {inputs.release}, only {', '.join(names)}"
        )


def _schemas_by_release(inputs: Inputs) -> dict[tuple[str, str], list[Schema]]:
    """Read the source's schemas, by standard and version.

    If the source is one schema file, only the schemas of its release are returned.
    """
    paths = [*inputs.schemas, *inputs.inventory.schemas]
    wanted = None
    if inputs.source.is_file():
        named = read_schema(inputs.source)
        wanted = _release_of(named)
        if wanted is None:
            known = " or ".join(profile.standard for profile in bundled_profiles())
            raise InputError(
                f"{inputs.source}:1: this is no schema of {known}, or it states no version"
            )
    found = defaultdict(list)
    for schema in _readable(dict.fromkeys(paths), skip_broken=wanted is not None):
        release = _release_of(schema)
        if release and wanted in (None, release):
            found[release].append(schema)
    return found


def _link_own_schemas(
    standard: str, version: str, schemas: list[Schema], overlay: Profile
) -> Linked:
    """Link one release from its schemas. Prefer those that have annotations."""
    if mark := profile_for(standard, overlay).settings.get("undocumented-mark"):
        documented = [
            schema for schema in schemas if mark not in Path(schema.file).name
        ]
        schemas = documented or schemas
    return link_schemas(standard, version, Official.of(schemas), overlay)


def _readable(paths: Iterable[Path], *, skip_broken: bool) -> Iterable[Schema]:
    for path in paths:
        try:
            yield read_schema(path)
        except InputError:
            # The user did not name this file. It only lies beside the one that they named.
            if not skip_broken:
                raise


def _release_of(schema: Schema) -> tuple[str, str] | None:
    stem = Path(schema.file).stem
    for profile in bundled_profiles():
        if profile.settings.get("namespace") != schema.namespace:
            continue
        if version := version_in(schema.version) or version_in(stem):
            return profile.standard, version
        # The oldest schemas of KBL state their version only in a name such as `kbl23_sr1`.
        for version in profile.releases:
            if squashed(stem) == squashed(profile.standard + version):
                return profile.standard, version
    return None

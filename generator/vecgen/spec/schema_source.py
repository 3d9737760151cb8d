"""Link a release of which there are only the official schemas."""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from ..common.release_names import version_in
from .link.linker import Linked
from .link.official import Official
from .link.schema_only import link_schemas
from .locate_source import Inputs
from .metamodel import InputError
from .metamodel.names import squashed
from .profiles.profile import Profile, bundled_profiles, profile_for
from .readers.xsd import Schema, read_schema


def schemas_by_release(inputs: Inputs) -> dict[tuple[str, str], list[Schema]]:
    """Read the source's schemas, by standard and version. One schema brings its twin along."""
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


def link_own_schemas(
    standard: str, version: str, schemas: list[Schema], overlay: Profile
) -> Linked:
    """Link one release from its schemas. A copy without annotations is taken only for lack of others."""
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
            # A stranger that merely lies beside the named schema is not ours to report.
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

"""Link a release of which there are only the official schemas."""

from dataclasses import replace

from ..metamodel import InputError
from ..profiles.profile import Profile, profile_for
from ..readers.schema_pages import schema_pages
from .linker import Linked, link
from .official import Official
from .page_sets import Cues, PageSet


def link_schemas(
    standard: str,
    version: str,
    official: Official,
    overlay: Profile,
    cues: Cues | None = None,
) -> Linked:
    """Link one release from its regular schema, its strict one, or both."""
    profile = profile_for(standard, overlay)
    fullest = official.fullest
    assert fullest
    if profile.settings["root"] not in fullest.types:
        raise InputError(f"{fullest.file}:1: it has no type {profile.settings['root']}")
    primitives = profile.primitives_by_xsd_type()
    capitalized = profile.switches["capitalize-literals"]
    parsed = schema_pages(fullest, primitives, capitalized=capitalized)
    parsed = replace(parsed, standard=standard, version=version)
    pages = PageSet(standard, version, [parsed], from_schema=True, cues=cues)
    return link(pages, official, overlay)

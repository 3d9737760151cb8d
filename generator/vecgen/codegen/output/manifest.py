"""The file that lists what vecgen wrote into a folder, and from which kind of source."""

import json
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from ...common.resources import MANIFEST
from ...spec.metamodel import Finding, Origin

_SOURCES = {"built-in": "the built-in release", "files": "pages or schemas"}


def with_manifest(
    files: Mapping[str, str | bytes], is_built_in: bool = False
) -> dict[str, bytes]:
    """Encode a target's files, and put the manifest that lists them first."""
    source = "built-in" if is_built_in else "files"
    listing = {"format": 1, "source": source, "files": sorted(files)}
    return {
        name: data.encode() if isinstance(data, str) else data
        for name, data in {
            MANIFEST: json.dumps(listing, indent=1) + "\n",
            **files,
        }.items()
    }


def other_source(folder: Path, files: Mapping[str, bytes]) -> Finding | None:
    """Warn if a folder was generated from another kind of source than these files."""
    with suppress(OSError, ValueError, KeyError, TypeError):
        before = _SOURCES[json.loads((folder / MANIFEST).read_bytes())["source"]]
        now = _SOURCES[json.loads(files[MANIFEST])["source"]]
        if before != now:
            message = (
                f"this output was generated from {before}, and this run read {now}; "
                "for the same bytes on any machine, set built-in = true or pin a ref"
            )
            origin = Origin(str(folder / MANIFEST), 1)
            return Finding.warning("other-source", str(folder), message, origin)
    return None

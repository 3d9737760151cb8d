"""Check what a target gives, before any of it is written."""

import re
from collections.abc import Mapping
from pathlib import PurePath, PurePosixPath

from ...common.resources import MANIFEST, STAGE
from ...spec.metamodel import InputError

# On Windows a backslash is a separator, and a colon names a drive or a stream.
_UNSAFE = re.compile(r"[\\:\x00-\x1f]")


def checked_files(target: str, emitted: object) -> dict[str, bytes]:
    """Return a target's files as bytes. Raises InputError unless all lie inside its folder."""

    def refused(reason: str) -> InputError:
        return InputError(f"the target {target} {reason}")

    if not isinstance(emitted, Mapping):
        raise refused(f"gave a {type(emitted).__name__}, not text or bytes by path")
    files = {}
    spelled: dict[str, str] = {}
    for key, content in emitted.items():
        path = key.as_posix() if isinstance(key, PurePath) else key
        if not isinstance(path, str) or not _is_inside(path):
            raise refused(f"gave the path {key!r}, which is no file inside its folder")
        if not isinstance(content, str | bytes):
            raise refused(
                f"gave a {type(content).__name__} for {path}, not text or bytes"
            )
        if path.lower() in spelled:
            raise refused(
                f"gave both {spelled[path.lower()]} and {path}, which are one file on some systems"
            )
        spelled[path.lower()] = path
        files[path] = content.encode() if isinstance(content, str) else content
    for folder in {path.rpartition("/")[0].lower() for path in files}:
        for above in map(str, (folder, *PurePosixPath(folder).parents)):
            if above in spelled:
                raise refused(f"gave {spelled[above]} both as a file and as a folder")
    return files


def _is_inside(path: str) -> bool:
    parts = path.split("/")
    is_ours = parts[0].lower() in (MANIFEST, STAGE)
    return (
        all(part.strip(". ") for part in parts)
        and not is_ours
        and not _UNSAFE.search(path)
    )

"""What must change in a folder for it to hold the given files."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from ..metamodel import InputError
from ..resources import MANIFEST, MARK


@dataclass(frozen=True)
class Plan:
    folder: Path
    writes: dict[Path, bytes]
    """The manifest comes first, so that a killed run leaves no file that is not listed."""
    removals: list[Path]


def with_manifest(files: Mapping[str, str | bytes]) -> dict[str, bytes]:
    listing = json.dumps({"format": 1, "files": sorted(files)}, indent=1) + "\n"
    return {
        name: data.encode() if isinstance(data, str) else data
        for name, data in {MANIFEST: listing, **files}.items()
    }


def plan(folder: Path, files: Mapping[str, bytes]) -> Plan:
    listed = _listed(folder)
    writes = {}
    for name, data in files.items():
        path = folder / name
        try:
            present = path.read_bytes()
        except FileNotFoundError:
            writes[path] = data
            continue
        if present == data:
            continue
        if not (name == MANIFEST or name in listed or _is_marked(present)):
            raise InputError(
                f"{path}: vecgen did not write this file and will not replace it; move it, or choose another folder"
            )
        writes[path] = data
    # The manifest may have been edited, so it is not trusted to stay inside its folder.
    inside = folder.resolve()
    stale = (folder / name for name in sorted(listed - files.keys()))
    return Plan(
        folder,
        writes,
        [
            path
            for path in stale
            if path.is_file() and path.parent.resolve().is_relative_to(inside)
        ],
    )


def _listed(folder: Path) -> set[str]:
    """The files that vecgen wrote here. If the list is damaged, those that say so themselves."""
    try:
        names = json.loads((folder / MANIFEST).read_bytes())["files"]
        return {name for name in names if isinstance(name, str) and "\0" not in name}
    except FileNotFoundError:
        return set()
    except (ValueError, KeyError, TypeError):
        files = (
            each
            for each in folder.rglob("*")
            if each.is_file() and each.suffix != ".pyc"
        )
        return {
            each.relative_to(folder).as_posix()
            for each in files
            if _is_marked(each.read_bytes())
        }


def _is_marked(content: bytes) -> bool:
    return MARK.encode() in content[:400]

"""What must change in a folder for it to hold the given files."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from ...common.resources import MANIFEST, MARK
from ...spec.metamodel import InputError


@dataclass(frozen=True)
class Plan:
    """The changes to one folder."""

    folder: Path
    writes: dict[Path, bytes]
    """The manifest comes first, so that a killed run leaves no file that is not listed."""
    removals: list[Path]


def plan(folder: Path, files: Mapping[str, bytes]) -> Plan:
    """Compare a folder with the files it should hold. Raises InputError if a user's file is in the way."""
    listed = _listed(folder)
    unwanted = sorted(listed - files.keys())
    unwanted_by_lower_case = {name.lower(): folder / name for name in unwanted}
    writes = {}
    for name, data in files.items():
        path = folder / name
        try:
            present = path.read_bytes()
        except FileNotFoundError:
            writes[path] = data
            continue
        # On Windows and macOS, what was read may be a file to remove whose name differs in case.
        former = unwanted_by_lower_case.get(name.lower())
        if former and former.exists() and former.samefile(path):
            writes[path] = data
            continue
        if _is_current(present, data):
            continue
        if not (name == MANIFEST or name in listed or _is_marked(present)):
            raise InputError(
                f"{path}: vecgen did not write this file and will not replace it; move it, or choose another folder"
            )
        writes[path] = data
    removals = []
    for name in unwanted:
        path = folder / name
        # The manifest may have been edited, so it is not trusted to stay inside its folder.
        if path.is_file() and path.parent.resolve().is_relative_to(folder.resolve()):
            removals.append(path)
    return Plan(folder, writes, removals)


def _is_current(present: bytes, wanted: bytes) -> bool:
    """Compare two contents. Line ends of text are ignored, since `core.autocrlf` changes them."""
    if present == wanted:
        return True
    if not _is_text(wanted):
        return False
    return present.replace(b"\r\n", b"\n") == wanted.replace(b"\r\n", b"\n")


def _is_text(content: bytes) -> bool:
    try:
        return "\0" not in content.decode()
    except UnicodeDecodeError:
        return False


def _listed(folder: Path) -> set[str]:
    """List the files in the manifest. If it is damaged, list those with vecgen's header."""
    try:
        names = json.loads((folder / MANIFEST).read_bytes())["files"]
        return {name for name in names if isinstance(name, str) and "\0" not in name}
    except FileNotFoundError:
        return set()
    except (ValueError, KeyError, TypeError):
        return {
            path.relative_to(folder).as_posix()
            for path in folder.rglob("*")
            if path.is_file()
            and path.suffix != ".pyc"
            and _is_marked(path.read_bytes())
        }


def _is_marked(content: bytes) -> bool:
    return MARK.encode() in content[:400]

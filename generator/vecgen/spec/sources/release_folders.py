"""Find releases in folders that the user names, by reading only the start of a few files."""

import os
import re
from collections.abc import Iterable
from pathlib import Path

from ...common.release_names import release_named, version_in
from ...common.resources import MANIFEST
from ..metamodel import InputError
from ..metamodel.release import EXCERPT_NOTICE

_BYTES_TO_READ = 1 << 15
_FRONT_ENTRY = re.compile(
    r"^(specification|version|excerpt): *\W?([\w. -]+)", re.MULTILINE
)
_COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)
_SCHEMA_TAG = re.compile(r"<(?:\w+:)?schema\s[^>]*>")
_ATTRIBUTE = re.compile(r"""([\w:]+)\s*=\s*["']([^"']*)""")


def releases_in(folders: Iterable[Path], standards: dict[str, str]) -> dict[str, Path]:
    """Map each release below these folders to its folder of pages, or else to its schema.

    `standards` maps namespaces to the names of standards. An earlier folder wins.
    """
    pages: dict[str, Path] = {}
    schemas: dict[str, Path] = {}
    seen = set()
    for top in folders:
        if not top.is_dir():
            raise InputError(f"{top}: no such folder of releases")
        for folder, subfolders, names in os.walk(top, followlinks=True):
            real = os.path.realpath(folder)
            # Our own output is no release, and a link may lead in a circle.
            if MANIFEST in names or real in seen:
                subfolders.clear()
                continue
            seen.add(real)
            # Of two folders that differ in case, upstream's own is the one in lower case.
            subfolders[:] = sorted(
                (name for name in subfolders if not name.startswith(".")),
                key=str.swapcase,
            )
            if "classes" in subfolders and (
                name := _release_of_pages(Path(folder, "classes"))
            ):
                pages.setdefault(name, Path(folder))
                subfolders.clear()
                continue
            for file in sorted(names):
                path = Path(folder, file)
                if path.suffix.lower() == ".xsd" and (
                    name := _release_of_schema(path, standards)
                ):
                    schemas.setdefault(name, path)
    return schemas | pages


def _release_of_pages(folder: Path) -> str | None:
    """Return the release that most of the first few class pages state. None for an excerpt."""
    try:
        files = sorted(name for name in os.listdir(folder) if name.endswith(".md"))
    except OSError:
        return None
    stated = []
    for file in [name for name in files if not name.startswith(("_", "."))][:3]:
        entries = dict(reversed(_FRONT_ENTRY.findall(_read_start(folder / file))))
        if entries.get("excerpt", "").strip() == "true":
            return None
        standard = entries.get("specification", "").strip()
        stated.append(
            release_named(f"{standard}-{version_in(entries.get('version', ''))}")
        )
    return max(stated, key=stated.count, default=None)


def _release_of_schema(path: Path, standards: dict[str, str]) -> str | None:
    start = _read_start(path)
    if EXCERPT_NOTICE in start:
        return None
    tag = _SCHEMA_TAG.search(_COMMENT.sub("", start))
    attributes = dict(_ATTRIBUTE.findall(tag[0])) if tag else {}
    standard = standards.get(attributes.get("targetNamespace", ""))
    version = version_in(attributes.get("version", "")) or version_in(path.stem)
    return release_named(f"{standard}-{version}") if standard else None


def _read_start(path: Path) -> str:
    if not path.is_file():
        return ""
    try:
        with open(path, "rb") as file:
            # Without its zeros, the ASCII in UTF-16 reads as ASCII.
            return (
                file.read(_BYTES_TO_READ).replace(b"\0", b"").decode("utf-8", "replace")
            )
    except OSError:
        return ""

"""Read the files of a source: its pages, and the schemas beside them."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from ...common.decoding import Unreadable, read_text
from ..metamodel import Finding, Origin
from .hugo import read_hugo
from .iso import read_clauses
from .pages import ParsedFile
from .xsd import Schema, read_schema

READERS: list[Callable[[str, str], ParsedFile | None]] = [read_hugo, read_clauses]
"""Each takes a text and its file's name, and returns None for a text that is not its kind."""


def read_pages(paths: Iterable[Path]) -> tuple[list[ParsedFile], list[Finding]]:
    """Return the files that hold pages, and findings on those that do not."""
    files: list[ParsedFile] = []
    findings: list[Finding] = []
    for path in paths:
        legacy_lines: list[int] = []
        try:
            text = read_text(path, on_guess=legacy_lines.append)
        except Unreadable as error:
            origin = Origin(str(path), error.line)
            findings.append(
                Finding.error("unreadable-page", path.name, str(error), origin)
            )
            continue
        parsed = _parse(text, str(path))
        if parsed is None:
            message = "skipped: this is no specification page"
            origin = Origin(str(path), 1)
            findings.append(Finding.note("skipped-file", path.name, message, origin))
        elif parsed.classes or parsed.chapters:
            files.append(parsed)
            for line in legacy_lines:
                message = "the page is not UTF-8, and is read as Windows-1252"
                origin = Origin(str(path), line)
                findings.append(
                    Finding.note("legacy-encoding", path.name, message, origin)
                )
        else:
            findings += parsed.findings
    return files, findings


def _parse(text: str, file: str) -> ParsedFile | None:
    for read in READERS:
        if parsed := read(text, file):
            return parsed
    return None


def read_schemas_beside(
    files: Iterable[ParsedFile], candidates: Sequence[Path], undocumented_mark: str
) -> list[Schema]:
    """Read those of the candidates that lie in a folder of these pages, or above one.

    A file with `undocumented_mark` in its name is a copy without annotations. It is
    left out where its original is there too.
    """
    folders: set[Path] = set()
    for folder in {Path(parsed.file).parent for parsed in files}:
        resolved = folder.resolve()
        folders.update([resolved, *resolved.parents])
    near = [path for path in candidates if path.parent.resolve() in folders]
    schemas = []
    for path in near:
        original = path.parent / path.name.replace(undocumented_mark, "")
        if original == path or original not in near:
            schemas.append(read_schema(path))
    return schemas

"""What the name of the output asks for, and the names that would promise other content."""

from collections.abc import Sequence
from pathlib import Path
from typing import Literal

from ...common.findings import InputError
from ...runtime.files.dumping import archive_at
from ...runtime.files.recognizing import ArchiveKind
from ...runtime.files.streams import GZIP_START
from ...runtime.standard import Standard

Form = Literal["xml", "json", "ttl"]

_ARCHIVE_SUFFIXES = ("zip", "tar", "tgz")
_WHAT_TO_USE = {
    "convert writes XML, .json or .ttl, and no table; `vecgen table wires|parts` writes .csv and .xlsx": "csv tsv xls xlsx xlsm ods",
    "convert writes RDF only as Turtle; end the name in .ttl": "rdf owl nt nq n3 trig jsonld",
    "convert packs only with gzip; end the name in .gz": "7z rar bz2 xz zst",
    "convert writes XML, .json or .ttl, and no page or drawing": "html htm svg pdf png dxf",
    "convert writes only XML, .json or .ttl": "yaml yml toml docx xsd step stp",
}


def suffix_of(target: Path) -> str:
    """Return the last suffix in lower case, not counting `.gz`."""
    return Path(target.name.lower().removesuffix(".gz")).suffix.removeprefix(".")


def form_of(target: Path) -> Form:
    """Return the form that a name asks for. Raises InputError for one that is never written."""
    suffix = suffix_of(target)
    for advice, suffixes in _WHAT_TO_USE.items():
        if suffix in suffixes.split():
            raise InputError(f"{target}: {advice}")
    if suffix == "json":
        return "json"
    return "ttl" if suffix == "ttl" else "xml"


def check_document_name(
    target: Path, standard: Standard, standards: Sequence[Standard]
) -> None:
    """Raise InputError unless one document of a standard may be written to this file."""
    suffix = suffix_of(target)
    packages = [f"{known.prefix}package" for known in standards]
    if suffix in (*_ARCHIVE_SUFFIXES, *packages):
        raise InputError(
            f"{target}: the input is one document, and gives no archive; end the name in .{standard.prefix}"
        )
    for other in standards:
        if suffix == other.prefix and other.name != standard.name:
            raise InputError(
                f"{target}: the result is {standard.name}, and not {other.name}; end the name in .{standard.prefix}"
            )
    if archive_at(target):
        raise InputError(
            f"{target}: this is an archive, whose files would be lost; name another file"
        )


def check_archive_name(target: Path, kind: ArchiveKind, data: bytes) -> None:
    """Raise InputError if the name promises another kind of archive than the input is."""
    suffixes: tuple[str, ...] = (".zip",)
    if kind == "tar":
        suffixes = (".tgz", ".tar.gz") if data.startswith(GZIP_START) else (".tar",)
    name = target.name.lower()
    if name.endswith((".zip", ".tar", ".tgz", ".gz")) and not name.endswith(suffixes):
        raise InputError(
            f"{target}: an archive keeps its kind; end the name in {suffixes[0]}"
        )

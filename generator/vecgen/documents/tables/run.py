"""`vecgen table`."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Literal, Unpack

from ...common.findings import InputError
from ...common.output_files import check_output, write_output
from ...common.paths import StrPath
from ...runtime.objects.collector import collector_paused
from ...runtime.problems import Problem
from ...spec.options import ReadOptions
from ..convert.entry_lines import add_to_total
from ..convert.ledger import Entry, Ledger
from ..harness_file import HarnessFile, open_harness
from ..opening.release_bindings import ReleaseBindings
from .result import HarnessTable

_SUFFIXES = (".csv", ".xlsx", ".json")


@collector_paused()
def table(
    kind: Literal["wires", "parts"],
    file: StrPath,
    *,
    variant: str | Sequence[str] | None = None,
    output: StrPath | None = None,
    progress: Callable[[str], object] = lambda step: None,
    **options: Unpack[ReadOptions],
) -> HarnessTable:
    """List the wires or the parts of a file of any release. Raises InputError.

    `variant` keeps what some configurations or modules hold, by their part numbers. `output` also
    writes the table to a `.csv`, `.xlsx` or `.json` file.
    """
    if kind not in ("wires", "parts"):
        raise InputError(f"there is no table {kind!r}; there are wires and parts")
    target = None if output is None else Path(output)
    if target:
        if target.suffix.lower() not in _SUFFIXES:
            raise InputError(f"{target}: end the name in .csv, .xlsx or .json")
        check_output(target, file)
    names = [variant] if isinstance(variant, str) else list(variant or ())
    releases = ReleaseBindings(options, progress)
    opened = open_harness(releases, file)
    document = opened.document
    # These can be imported only once they have their bindings.
    from ...harness.tables import COLUMNS, bears_on, rows_of
    from ...harness.variants import UnknownVariant

    progress(f"Listing the {kind}")
    try:
        rows, gaps = rows_of(kind, opened.content, names)
    except UnknownVariant as error:
        raise InputError(f"{document.name}: {error}") from None
    warnings = [
        *releases.call_warnings([document.package.binding.release]),
        *document.choice.warnings(document.name),
    ]
    for entry in opened.flaws():
        if bears_on(kind, entry.subject, entry.message, bool(names)):
            message = f"the table may be incomplete: {entry.subject}: {entry.message}"
            warnings.append(_warning("incomplete", message, entry, entry.subject))
    entries = [Entry(gap.rule, gap.element.xml_id, gap.message) for gap in gaps]
    for entry in _with_lines(entries, opened):
        warnings.append(_warning(entry.subject, entry.message, entry, entry.subject))
    result = HarnessTable(kind, COLUMNS[kind], rows, tuple(warnings))
    if target:
        write_output(target, [_file_content(result, target.suffix.lower())])
    return result


def _with_lines(entries: list[Entry], opened: HarnessFile) -> list[Entry]:
    """Give entries about converted objects the ids and lines of the file."""
    if not entries:
        return []
    ledger, placed = Ledger(), Ledger()
    for entry in entries:
        xml_id = opened.source_ids.get(entry.xml_id or "", entry.xml_id)
        ledger.losses.append(Entry(entry.subject, xml_id, entry.message))
    add_to_total(placed, ledger, opened.document.source, opened.document.name)
    return placed.losses


def _warning(rule: str, message: str, at: Entry, cause: str) -> Problem:
    return Problem(
        rule,
        "warning",
        message,
        file=at.file,
        line=at.line,
        xml_id=at.xml_id,
        cause=cause,
    )


def _file_content(result: HarnessTable, suffix: str) -> bytes:
    if suffix == ".xlsx":
        # Only a run that writes a workbook should pay for this import.
        from .workbook import workbook_of

        return workbook_of(result)
    if suffix == ".json":
        return result.to_json().encode()
    # Without the byte order mark, Excel takes the file for the local code page.
    return result.to_csv().encode("utf-8-sig")

"""`vecgen table`."""

import os
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import fields, replace
from pathlib import Path
from typing import Literal, Unpack

from ...common.findings import InputError
from ...common.output_files import check_output, write_output
from ...common.paths import StrPath
from ...harness.records import Part, Wire
from ...runtime.objects.collector import collector_paused
from ...runtime.problems import Problem
from ...spec.options import ReadOptions
from ..harnesses.harness import Harness, HarnessView, no_such_variant
from ..harnesses.run import views_of
from ..harnesses.source_contents import SourceContents
from ..harnesses.sources import HarnessSource
from ..opening.release_bindings import ReleaseBindings
from .changes import changes, pair
from .result import HarnessTable, Row, shown

_SUFFIXES = (".csv", ".xlsx", ".json")
_EXCEL_LIMIT = 32_767
_FIELDS = {
    kind: {
        each.name.rstrip("_"): each.name
        for each in fields(record)
        if each.name not in ("line", "source", "route")
    }
    for kind, record in (("wires", Wire), ("parts", Part))
}
"""For each table, the attribute of its records that fills each column."""


@collector_paused()
def table(
    kind: Literal["wires", "parts"],
    file: HarnessSource,
    *,
    harness: str | None = None,
    variant: str | Sequence[str] | None = None,
    length: str | None = None,
    since: HarnessSource | None = None,
    output: StrPath | None = None,
    progress: Callable[[str], object] = lambda step: None,
    **options: Unpack[ReadOptions],
) -> HarnessTable:
    """List the wires or the parts of whatever `open_harnesses` takes. Raises InputError.

    `harness` keeps one harness of several. `variant` lists what is built for some configurations
    or modules. `length` names the type of the wire lengths that count. `since` is an earlier
    source, and leaves only the rows that differ from it. `output` also writes the table to a
    `.csv`, `.xlsx` or `.json` file.
    """
    if kind not in _FIELDS:
        raise InputError(f"there is no table {kind!r}; there are wires and parts")
    target = None if output is None else Path(output)
    if target:
        if target.suffix.lower() not in _SUFFIXES:
            raise InputError(f"{target}: end the name in .csv, .xlsx or .json")
        for source in (file, since):
            check_output(
                target, source if isinstance(source, str | os.PathLike) else ""
            )
    if file == since == "-":
        raise InputError("only one of FILE and --since can be standard input")
    names = [variant] if isinstance(variant, str) else list(variant or ())
    releases = ReleaseBindings(options, progress, for_harness=True)
    contents = SourceContents(file, releases)
    progress(f"Listing the {kind}")
    if since is None:
        views = views_of(contents, harness, length)
        _check_names(names, views)
        selected = _selected(views, names).values()
        rows = [row for view in selected for row in _rows(kind, view)]
        warnings = tuple(_warnings(kind, contents, selected))
        result = HarnessTable(kind, tuple(_FIELDS[kind]), rows, warnings)
    else:
        old = SourceContents(since, releases)
        result = _changes_since(kind, old, contents, harness, names, length)
    if target and target.suffix.lower() != ".json":
        result = replace(
            result, warnings=(*result.warnings, *_long_texts(result, target))
        )
    if target:
        write_output(target, [_file_content(result, target.suffix.lower())])
    return result


def row_of(kind: str, record: Wire | Part) -> Row:
    """Return a wire or a part by the columns of its table."""
    return {column: getattr(record, name) for column, name in _FIELDS[kind].items()}


def _check_names(names: Sequence[str], views: Sequence[HarnessView]) -> None:
    for name in names:
        if not any(name in view.design.by_name for view in views):
            raise no_such_variant(name, views)


def _selected(
    views: Sequence[HarnessView], names: Sequence[str]
) -> dict[HarnessView, HarnessView]:
    """Give each harness those of the variants that it has. One that has none is left out."""
    if not names:
        return {view: view for view in views}
    return {
        view: view.select(own_names)
        for view in views
        if (own_names := [name for name in names if name in view.design.by_name])
    }


def _rows(kind: str, view: HarnessView) -> list[Row]:
    harness = Harness(view)
    records = harness.wires if kind == "wires" else harness.parts
    return [row_of(kind, record) for record in records]


def _warnings(
    kind: str, contents: SourceContents, views: Collection[HarnessView]
) -> list[Problem]:
    """Return the warnings about a source, and then those about each of its harnesses."""
    warnings = [] if views else contents.warnings([kind])
    for number, view in enumerate(views):
        warnings += view.own_warnings(kind) if number else view.warnings(kind)
    if not contents.designs:
        message = "the table is empty: the file has no harness, or one without parts"
        warnings.append(Problem("no-harness", "warning", message, file=contents.name))
    return warnings


def _changes_since(
    kind: str,
    old: SourceContents,
    new: SourceContents,
    harness: str | None,
    names: Sequence[str],
    length: str | None,
) -> HarnessTable:
    if old.has_kbl != new.has_kbl:
        old.name_members_as_kbl()
        new.name_members_as_kbl()
    pairs = _paired_harnesses(old, new, harness, length)
    old_views = [before for before, _ in pairs if before]
    new_views = [after for _, after in pairs if after]
    _check_names(names, new_views + old_views)
    warnings: list[Problem] = []
    rows_of: dict[HarnessView | None, list[Row]] = {}
    for contents, views in ((new, new_views), (old, old_views)):
        selected = _selected(views, names)
        rows_of |= {view: _rows(kind, each) for view, each in selected.items()}
        warnings += _warnings(kind, contents, selected.values())
        for name in names:
            if not any(name in view.design.by_name for view in views):
                message = (
                    f"it has no variant {name}, so nothing of that counts on its side"
                )
                warnings.append(
                    Problem("no-variant", "warning", message, file=contents.name)
                )
    found = []
    for before, after in pairs:
        found += changes(kind, rows_of.get(before, []), rows_of.get(after, []))
    rows: list[Row] = []
    for row, change, was in found:
        words = (
            f"{column}: {shown(value) or 'nothing'}" for column, value in was.items()
        )
        rows.append({**row, "change": change, "was": "; ".join(words) or None})
    return HarnessTable(
        kind,
        (*_FIELDS[kind], "change", "was"),
        rows,
        tuple(dict.fromkeys(warnings)),
        tuple(each.was for each in found),
    )


def _paired_harnesses(
    old: SourceContents, new: SourceContents, name: str | None, length: str | None
) -> list[tuple[HarnessView | None, HarnessView | None]]:
    """Pair by name and version, and then by name. If each source has one, those are a pair."""
    before, after = views_of(old, None, length), views_of(new, name, length)
    if len(old.designs) == len(new.designs) == 1:
        return [(before[0], after[0])]
    pairs = pair(
        before,
        after,
        lambda view: (view.design.scope.name, view.design.scope.version),
        lambda view: view.design.scope.name,
    )
    return pairs if name is None else [each for each in pairs if each[1]]


def _long_texts(result: HarnessTable, target: Path) -> Iterator[Problem]:
    """Warn of each column that has a text which Excel would cut."""
    for column in result.columns:
        lengths = (
            len(str(row[column]).encode("utf-16-le", "replace")) // 2 for row in result
        )
        rows = [str(n) for n, length in enumerate(lengths, 2) if length > _EXCEL_LIMIT]
        if rows:
            message = (
                f"Excel cuts a text at {_EXCEL_LIMIT:,} characters, and {column} has more "
                f"in row {', '.join(rows)}; JSON keeps all"
            )
            yield Problem(
                "long-text", "warning", message, file=str(target), cause=column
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

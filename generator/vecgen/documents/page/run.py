"""`vecgen show`."""

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Unpack

from ...common.findings import InputError
from ...common.output_files import check_output, write_output
from ...common.paths import StrPath
from ...runtime.objects.collector import collector_paused
from ...spec.options import ReadOptions
from ..harnesses.run import views_of
from ..harnesses.source_contents import SourceContents
from ..harnesses.sources import HarnessSource
from ..opening.release_bindings import ReleaseBindings
from ..validate.verdicts import judge
from .page_data import page_data
from .rendering import render_page
from .result import Summary
from .summarize import summarize


@collector_paused()
def show(
    file: HarnessSource,
    output: StrPath | None = None,
    *,
    harness: str | None = None,
    progress: Callable[[str], object] = lambda step: None,
    **options: Unpack[ReadOptions],
) -> Summary:
    """Sum up whatever `open_harnesses` takes, and with `output` write a page that draws it.

    A file's errors are part of the result. Raises InputError for a wrong call or an unreadable file.
    """
    target = None if output is None else Path(output)
    if target:
        check_output(target, file if isinstance(file, str | os.PathLike) else "")
        if target.suffix.lower() not in (".html", ".htm"):
            raise InputError(f"{target}: the page is HTML; end its name with .html")
    releases = ReleaseBindings(options, progress, for_harness=True)
    progress("Reading")
    contents = SourceContents(file, releases, with_geometry=bool(target))
    views = views_of(contents, harness)
    problems = {}
    for each in contents.files:
        document = each.document
        progress(f"Validating {document.name}")
        verdicts = judge(releases, False, document.name, b"".join(document.source()))
        problems[each] = [p for verdict in verdicts for p in verdict.problems]
    located = [each.located(p) for each, found in problems.items() for p in found]
    summary = summarize(contents, views, located + contents.call_warnings)
    if target:
        progress(f"Drawing {contents.name}")
        data = page_data(contents, views, problems)
        write_output(target, [render_page(data)])
    return replace(summary, page=target)

"""`vecgen show`."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Unpack

from ...common.findings import InputError
from ...common.output_files import check_output, write_output
from ...common.paths import StrPath
from ...runtime.objects.collector import collector_paused
from ...spec.options import ReadOptions
from ..harness_file import open_harness
from ..opening.release_bindings import ReleaseBindings
from ..validate.verdicts import judge
from .rendering import render_page
from .result import Summary


@collector_paused()
def show(
    file: StrPath,
    output: StrPath | None = None,
    *,
    progress: Callable[[str], object] = lambda step: None,
    **options: Unpack[ReadOptions],
) -> Summary:
    """Sum up a file of any release, and with `output` write a page that draws its harness.

    A file's errors are part of the result. Raises InputError for a wrong call or an unreadable file.
    """
    target = None if output is None else Path(output)
    if target:
        check_output(target, file)
        if target.suffix.lower() not in (".html", ".htm"):
            raise InputError(f"{target}: the page is HTML; end its name with .html")
    releases = ReleaseBindings(options, progress)
    progress(f"Reading {file}")
    opened = open_harness(releases, file)
    # These can be imported only once `harness/` has its bindings.
    from ...harness.contents import contents
    from .page_data import page_data
    from .summarize import summarize

    document = opened.document
    progress(f"Validating {document.name}")
    verdicts = judge(releases, False, document.name, b"".join(document.source()))
    problems = [problem for verdict in verdicts for problem in verdict.problems]
    problems += releases.call_warnings({document.package.binding.release})
    harness = contents(opened.content)
    summary = summarize(opened, harness, problems)
    if target:
        progress(f"Drawing {document.name}")
        write_output(target, [render_page(page_data(opened, harness, summary))])
    return replace(summary, page=target)

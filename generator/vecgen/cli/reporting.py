"""The commands that report on releases."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option, Typer

import vecgen

from .options import From, Overlay, PagesOnly, Ref, Release, Schemas, Source, examples
from .printing import progress, warn
from .settings import mirror, reading

app = Typer()


class AuditFormat(StrEnum):
    TEXT = "text"
    JSON = "json"
    SARIF = "sarif"


class Format(StrEnum):
    TEXT = "text"
    MARKDOWN = "markdown"
    JSON = "json"


class AuditLimit(StrEnum):
    ERROR = "error"
    WARNING = "warning"


class DiffLimit(StrEnum):
    BREAKING = "breaking"


@app.command(
    epilog=examples(
        "vecgen audit vec-2.1.0",
        "vecgen audit pages/v210 --select 'xsd-*' --fail-on warning",
        "vecgen audit pages/v210 --baseline known.json --format sarif > audit.sarif",
    )
)
def audit(
    source: Source = None,
    format_: Annotated[AuditFormat, Option("--format")] = AuditFormat.TEXT,
    fail_on: Annotated[
        AuditLimit, Option(help="The least severity that gives exit status 1.")
    ] = AuditLimit.ERROR,
    select: Annotated[
        list[str] | None,
        Option(
            metavar="RULE",
            help="Report these rules alone; repeatable, and * matches anything.",
        ),
    ] = None,
    ignore: Annotated[
        list[str] | None,
        Option(metavar="RULE", help="Leave these rules out; repeatable."),
    ] = None,
    notes: Annotated[bool, Option("--notes", help="List notes one by one.")] = False,
    baseline: Annotated[
        Path | None,
        Option(metavar="FILE", help="Hide the findings that this file knows."),
    ] = None,
    write_baseline: Annotated[
        Path | None, Option(metavar="FILE", help="Record all findings as known.")
    ] = None,
    overlay: Overlay = None,
    schemas: Schemas = None,
    pages_only: PagesOnly = False,
    release: Release = None,
    from_: From = None,
    ref: Ref = None,
) -> None:
    """Check the pages in SOURCE against each other and against the official XSD."""
    options = reading(
        source=source,
        overlay=overlay,
        schemas=schemas,
        pages_only=pages_only,
        release=release,
        from_=from_,
        ref=ref,
    )
    with progress() as step:
        step("Auditing")
        result = vecgen.audit(
            select=select or (),
            ignore=ignore or (),
            baseline=baseline,
            write_baseline=write_baseline,
            **options,
        )
    if format_ is AuditFormat.JSON:
        sys.stdout.write(result.to_json())
    else:
        sys.stdout.write(
            (result.to_sarif if format_ is AuditFormat.SARIF else result.to_text)(
                notes=notes
            )
        )
    raise Exit(result.fails("warning" if fail_on is AuditLimit.WARNING else "error"))


@app.command(
    epilog=examples(
        "vecgen diff vec-2.0.1 vec-2.1.0",
        "vecgen diff old/ new/ --format markdown --fail-on breaking",
    )
)
def diff(
    old: Annotated[
        str, Argument(metavar="OLD", help="A release name, pages or a stored model.")
    ],
    new: Annotated[str, Argument(metavar="NEW", help="The same.")],
    format_: Annotated[Format, Option("--format")] = Format.TEXT,
    fail_on: Annotated[
        DiffLimit | None, Option(help="Exit 1 if a change can break documents.")
    ] = None,
    overlay: Overlay = None,
    pages_only: PagesOnly = False,
    from_: From = None,
    ref: Ref = None,
) -> None:
    """Say what a bump from OLD to NEW does to documents and to Python code."""
    with progress() as step:
        step("Comparing")
        result = vecgen.diff(
            old,
            new,
            overlay=overlay,
            pages_only=pages_only,
            from_=mirror(from_),
            ref=ref,
        )
    warn(result.findings)
    sys.stdout.write(
        {
            Format.TEXT: result.to_text,
            Format.MARKDOWN: result.to_markdown,
            Format.JSON: result.to_json,
        }[format_]()
    )
    raise Exit(bool(fail_on) and result.breaking)

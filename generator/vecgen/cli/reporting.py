"""The commands that report on releases."""

import sys
from pathlib import Path
from typing import Any, Literal

from click import Choice, argument, command, option

import vecgen

from ..spec.metamodel import InputError
from . import settings
from .options import all_projects_option, choosing_rules, examples, one_source, reading
from .printing import progress, warn

_FORMAT = option(
    "--format", "format_", type=Choice(["text", "markdown", "json"]), default="text"
)


@command(
    epilog=examples(
        "vecgen audit vec-2.1.0",
        "vecgen audit pages/v210 --select 'xsd-*' --fail-on warning",
        "vecgen audit --baseline known.json --format sarif > audit.sarif",
    )
)
@option("--format", "format_", type=Choice(["text", "json", "sarif"]), default="text")
@option(
    "--fail-on",
    type=Choice(["error", "warning"]),
    default="error",
    help="The least severity that gives exit status 1. Default: error.",
)
@option("--notes", is_flag=True, help="List notes one by one.")
@choosing_rules
@all_projects_option
@one_source
def audit(
    format_: str,
    fail_on: Literal["error", "warning"],
    notes: bool,
    select: list[str],
    ignore: list[str],
    baseline: Path | None,
    write_baseline: Path | None,
    all_projects: bool,
    **flags: Any,
) -> None:
    """Check the pages in SOURCE against each other and against the official XSD."""
    runs = settings.for_each_project(flags, all_projects)
    if len(runs) > 1 and (format_ != "text" or write_baseline):
        raise InputError(
            f"there are {len(runs)} projects, and JSON, SARIF or a new baseline holds only one; "
            "run the audit in that project's folder"
        )
    failed = False
    for options in runs:
        with progress() as step:
            step("Auditing")
            result = vecgen.audit(
                select=select,
                ignore=ignore,
                baseline=baseline,
                write_baseline=write_baseline,
                **settings.about_reading(options),
            )
        if format_ == "json":
            sys.stdout.write(result.to_json())
        elif format_ == "sarif":
            sys.stdout.write(result.to_sarif(notes=notes))
        else:
            sys.stdout.write(result.to_text(notes=notes))
        failed = failed or result.fails(fail_on)
    if failed:
        sys.exit(1)


@command(
    epilog=examples(
        "vecgen diff vec-2.0.1 vec-2.1.0",
        "vecgen diff old/ new/ --format markdown --fail-on breaking",
    )
)
@argument("old")
@argument("new")
@_FORMAT
@option(
    "--fail-on",
    type=Choice(["breaking", "breaking-strict"]),
    help="Exit 1 if a change can break documents, by the regular or the strict schema.",
)
@reading
def diff(
    old: str,
    new: str,
    format_: str,
    fail_on: str | None,
    **flags: Any,
) -> None:
    """Say what a bump from OLD to NEW does to documents and to Python code.

    Each is a release name, a page, a folder of pages, an official XSD, or a stored model.
    """
    with progress() as step:
        step("Comparing")
        result = vecgen.diff(old, new, **settings.for_finding_releases(flags))
    warn(result.findings)
    sys.stdout.write(getattr(result, f"to_{format_}")())
    if fail_on == "breaking" and result.breaking:
        sys.exit(1)
    if fail_on == "breaking-strict" and result.breaking_strict:
        sys.exit(1)


@command(
    epilog=examples(
        "vecgen crosswalk kbl-2.5.sr1 vec-2.1.0",
        "vecgen crosswalk clause.txt vec-2.1.0 --overlay pairs.yaml --format markdown",
    )
)
@argument("a")
@argument("b")
@_FORMAT
@reading
def crosswalk(a: str, b: str, format_: str, **flags: Any) -> None:
    """Show what corresponds in the models A and B, and what would be lost.

    Each is a release name, a page, a folder of pages, an official XSD, or a stored model.
    """
    with progress() as step:
        step("Matching")
        result = vecgen.crosswalk(a, b, **settings.for_finding_releases(flags))
    warn(result.findings)
    sys.stdout.write(getattr(result, f"to_{format_}")())

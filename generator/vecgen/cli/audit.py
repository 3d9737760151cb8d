"""`vecgen audit`."""

import sys
from pathlib import Path
from typing import Any, Literal

from click import Choice, command, option

import vecgen

from ..spec.metamodel import InputError
from . import settings
from .options import (
    all_projects_option,
    choosing_rules,
    examples,
    fail_on_option,
    one_source,
)
from .printing import progress


@command(
    short_help="Check a release's pages for flaws.",
    epilog=examples(
        "vecgen audit vec-2.1.0",
        "vecgen audit pages/v210 --select 'xsd-*' --fail-on warning",
        "vecgen audit --baseline known.json --format sarif > audit.sarif",
        "vecgen audit pages/v210 --format github",
    ),
)
@option(
    "--format",
    "format_",
    type=Choice(["text", "json", "sarif", "github"]),
    default="text",
)
@fail_on_option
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
    if len(runs) > 1 and (format_ in ("json", "sarif") or write_baseline):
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
                # The project's `built-in` is for its output, and leaves no pages to audit.
                **settings.about_reading(options) | {"built_in": flags["built_in"]},
            )
        if format_ == "json":
            sys.stdout.write(result.to_json())
        elif format_ == "sarif":
            sys.stdout.write(result.to_sarif(notes=notes))
        elif format_ == "github":
            sys.stdout.write(result.to_github(notes=notes))
        else:
            sys.stdout.write(result.to_text(notes=notes))
        failed = failed or result.fails(fail_on)
    if failed:
        sys.exit(1)

"""`vecgen diff`."""

import sys
from pathlib import Path
from typing import Any

from click import Choice, UsageError, argument, command, option

import vecgen

from . import settings
from .options import examples, reading
from .printing import progress, warn


@command(
    short_help="Say what a version bump breaks.",
    epilog=examples(
        "vecgen diff vec-2.0.1 vec-2.1.0",
        "vecgen diff vec-1.2.0 vec-2.0.2 --code src --code tests",
        "vecgen diff old/ new/ --format markdown --fail-on breaking",
    ),
)
@argument("old")
@argument("new")
@option(
    "--code",
    type=Path,
    multiple=True,
    metavar="PATH",
    help="List the lines of this Python file or folder that the changes touch; repeatable.",
)
@option(
    "--format",
    "format_",
    type=Choice(["text", "markdown", "json", "github"]),
    default="text",
)
@option(
    "--fail-on",
    type=Choice(["breaking", "breaking-strict"]),
    help="Exit 1 if a change can break documents, by the regular or the strict schema. "
    "With --code, exit 1 if a line is sure to break, or a file could not be searched.",
)
@reading
def diff(
    old: str,
    new: str,
    code: tuple[Path, ...],
    format_: str,
    fail_on: str | None,
    **flags: Any,
) -> None:
    """Say what a bump from OLD to NEW does to documents and to Python code.

    Each is a release name, a page, a folder of pages, an official XSD, or a stored model.
    """
    if format_ == "github" and not code:
        raise UsageError("--format github annotates your code, so it needs --code")
    with progress() as step:
        step("Comparing")
        options = settings.for_two_sources(flags, old, new)
        result = vecgen.diff(old, new, code=code, **options)
    warn(result.findings)
    sys.stdout.write(getattr(result, f"to_{format_}")())
    if code:
        breaks = result.breaks_code or bool(result.unsearched)
    elif fail_on == "breaking-strict":
        breaks = result.breaking_strict
    else:
        breaks = result.breaking
    if fail_on and breaks:
        sys.exit(1)

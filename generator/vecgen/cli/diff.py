"""`vecgen diff`."""

import sys
from typing import Any

from click import Choice, argument, command, option

import vecgen

from . import settings
from .options import (
    examples,
    markdown_format_option,
    reading,
)
from .printing import progress, warn


@command(
    epilog=examples(
        "vecgen diff vec-2.0.1 vec-2.1.0",
        "vecgen diff old/ new/ --format markdown --fail-on breaking",
    )
)
@argument("old")
@argument("new")
@markdown_format_option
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
        result = vecgen.diff(old, new, **settings.for_two_sources(flags, old, new))
    warn(result.findings)
    sys.stdout.write(getattr(result, f"to_{format_}")())
    if fail_on == "breaking" and result.breaking:
        sys.exit(1)
    if fail_on == "breaking-strict" and result.breaking_strict:
        sys.exit(1)

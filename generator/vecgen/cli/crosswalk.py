"""`vecgen crosswalk`."""

import sys
from typing import Any

from click import argument, command

import vecgen

from . import settings
from .options import (
    examples,
    markdown_format_option,
    reading,
)
from .printing import progress, warn


@command(
    short_help="Match the classes of two standards.",
    epilog=examples(
        "vecgen crosswalk kbl-2.5.sr1 vec-2.1.0",
        "vecgen crosswalk clause.txt vec-2.1.0 --overlay pairs.yaml --format markdown",
    ),
)
@argument("a")
@argument("b")
@markdown_format_option
@reading
def crosswalk(a: str, b: str, format_: str, **flags: Any) -> None:
    """Show what corresponds in the models A and B, and what would be lost.

    Each is a release name, a page, a folder of pages, an official XSD, or a stored model.
    """
    with progress() as step:
        step("Matching")
        result = vecgen.crosswalk(a, b, **settings.for_two_sources(flags, a, b))
    warn(result.findings)
    sys.stdout.write(getattr(result, f"to_{format_}")())

"""`vecgen fetch`, `vecgen releases`, `vecgen model`."""

import sys
from pathlib import Path
from typing import Any

from click import Choice, argument, command, option

import vecgen

from . import settings
from .options import (
    examples,
    fetching,
    one_source,
    releases_option,
)
from .printing import progress, warn


@command(
    short_help="Get a release's pages into the cache.",
    epilog=examples(
        "vecgen fetch vec-2.1.0", "vecgen fetch kbl-2.5.sr1 --from ../mirror --ref main"
    ),
)
@argument("release")
@fetching
@option("--refresh", is_flag=True, help="Fetch it again, though it is cached.")
def fetch(release: str, **flags: Any) -> None:
    """Get a release's pages into the cache, and print where they lie."""
    with progress() as step:
        result = vecgen.fetch(
            release, progress=step, **settings.for_finding_releases(flags)
        )
    warn(result.findings)
    how = "fetched" if result.downloaded else "cached"
    whence = f"{how} from {result.url} at {result.commit}" if result.url else "at hand"
    print(f"{result.release}: {whence}", file=sys.stderr)
    print(result.path)


@command(
    short_help="List the releases that need no network.",
    epilog=examples("vecgen releases", "vecgen releases --releases ../vec"),
)
@option("--format", "format_", type=Choice(["text", "json"]), default="text")
@releases_option
def releases(format_: str, releases: list[Path]) -> None:
    """List the releases that need no network, and where each comes from."""
    result = vecgen.releases(releases=settings.with_project_folders(releases))
    warn(result.findings)
    sys.stdout.write(result.to_json() if format_ == "json" else result.to_text())


@command(
    short_help="Print a release's model as JSON.",
    epilog=examples("vecgen model vec-2.1.0 > vec-2.1.0.json"),
)
@one_source
def model(**flags: Any) -> None:
    """Print the resolved model of each release in SOURCE as JSON."""
    with progress() as step:
        step("Reading pages")
        result = vecgen.model(**settings.for_reading(flags))
    warn(result.findings)
    sys.stdout.write(result.to_json())

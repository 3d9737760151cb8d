"""The commands that get and generate things."""

import os
import sys
from pathlib import Path
from typing import Any

from click import argument, command, option

import vecgen

from ..api.generation import Generation
from ..counting import counted
from ..metamodel import Severity
from . import settings
from .options import examples, fetching, one_source
from .printing import progress, warn


@command(
    epilog=examples(
        "vecgen generate vec-2.1.0 -o out",
        "vecgen generate pages/v210 --python-dir src/mylib/vec",
        "vecgen generate --check",
    )
)
@option(
    "--output",
    "-o",
    type=Path,
    metavar="DIR",
    help="Where each release gets a folder. Default: generated.",
)
@option(
    "--target",
    "targets",
    multiple=True,
    metavar="NAME",
    help="python, xsd, docs or site; repeatable. Default: the first three.",
)
@option(
    "--package",
    metavar="NAME",
    help="The Python package's name. Default: like vec_2_1_0.",
)
@option(
    "--python-dir",
    type=Path,
    metavar="DIR",
    help="Write the package exactly here. Python is then the default target.",
)
@option(
    "--templates",
    type=Path,
    metavar="DIR",
    help="Templates that replace the bundled ones of the same name.",
)
@option(
    "--check",
    is_flag=True,
    help="Write nothing; show what is stale, and exit 1 if anything is.",
)
@option("--no-cache", is_flag=True, help="Generate even where nothing has changed.")
@one_source
def generate(check: bool, no_cache: bool, **flags: Any) -> None:
    """Generate Python bindings, XSD and docs for each release in SOURCE."""
    options = settings.for_generating(flags)
    with progress() as step:
        result = vecgen.generate(
            check=check, cache=not no_cache, progress=step, **options
        )
    warn(result.findings)
    top = options.get("output", "generated")
    places = " and ".join(
        dict.fromkeys(
            str(each if each == options.get("python_dir") else top)
            for each in result.folders
        )
    )
    home = options.get("python_dir")
    if flags["output"] and result.folders == (home,):
        print(
            f"vecgen: warning: -o is not used, since the only target goes to {home}",
            file=sys.stderr,
        )
    if flags["python_dir"] and home not in result.folders:
        print(
            "vecgen: warning: --python-dir is not used without the target python",
            file=sys.stderr,
        )
    if check:
        _show_stale(result, places)
        sys.exit(int(result.stale))
    warnings = sum(each.severity is Severity.WARNING for each in result.findings)
    print(
        f"{', '.join(result.releases)}: {counted(result.classes, 'class')}, {counted(result.enumerations, 'enumeration')}; "
        f"{counted(len(result.files), 'file')} in {places} ({len(result.written)} written, {len(result.removed)} removed); {counted(warnings, 'warning')}"
    )


def _show_stale(result: Generation, places: str) -> None:
    for path in result.written:
        print(f"{path}: {'differs' if os.path.lexists(path) else 'missing'}")
    for path in result.removed:
        print(f"{path}: no longer generated")
    stale = len(result.written) + len(result.removed)
    verdict = (
        f"{counted(stale, 'stale file')} in {places}; run vecgen generate"
        if stale
        else f"{places} is up to date"
    )
    print(f"{', '.join(result.releases)}: {verdict}")


@command(
    epilog=examples(
        "vecgen fetch vec-2.1.0", "vecgen fetch kbl-2.5.sr1 --from ../mirror --ref main"
    )
)
@argument("release")
@fetching
@option("--refresh", is_flag=True, help="Fetch it again, though it is cached.")
def fetch(release: str, from_: str | None, ref: str | None, refresh: bool) -> None:
    """Get a release's pages into the cache, and print where they lie."""
    with progress() as step:
        result = vecgen.fetch(
            release,
            from_=settings.mirror(from_),
            ref=ref,
            refresh=refresh,
            progress=step,
        )
    print(
        f"{result.release}: {'fetched' if result.downloaded else 'cached'} from {result.url} at {result.commit}",
        file=sys.stderr,
    )
    print(result.path)


@command(epilog=examples("vecgen model vec-2.1.0 > vec-2.1.0.json"))
@one_source
def model(**flags: Any) -> None:
    """Print the resolved model of each release in SOURCE as JSON."""
    with progress() as step:
        step("Reading pages")
        result = vecgen.model(**settings.for_reading(flags))
    warn(result.findings)
    sys.stdout.write(result.to_json())

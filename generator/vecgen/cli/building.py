"""The commands that get and generate things."""

import os
import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option, Typer

import vecgen

from ..api.generation import Generation
from ..counting import counted
from ..metamodel import Severity
from .options import From, Overlay, PagesOnly, Ref, Release, Schemas, Source, examples
from .printing import progress, warn
from .settings import mirror, reading, settings

app = Typer()


@app.command(
    epilog=examples(
        "vecgen generate vec-2.1.0 -o out",
        "vecgen generate pages/v210 --python-dir src/mylib/vec",
        "vecgen generate --check",
    )
)
def generate(
    source: Source = None,
    output: Annotated[
        Path | None,
        Option(
            "--output",
            "-o",
            metavar="DIR",
            help="Where each release gets a folder. Default: generated.",
        ),
    ] = None,
    target: Annotated[
        list[str] | None,
        Option(
            metavar="NAME",
            help="python, xsd, docs or site; repeatable. Default: the first three.",
        ),
    ] = None,
    package: Annotated[
        str | None,
        Option(
            metavar="NAME", help="The Python package's name. Default: like vec_2_1_0."
        ),
    ] = None,
    python_dir: Annotated[
        Path | None,
        Option(
            metavar="DIR",
            help="Write the package exactly here. Python is then the default target.",
        ),
    ] = None,
    templates: Annotated[
        Path | None,
        Option(
            metavar="DIR",
            help="Templates that replace the bundled ones of the same name.",
        ),
    ] = None,
    check: Annotated[
        bool,
        Option(
            "--check",
            help="Write nothing; show what is stale, and exit 1 if anything is.",
        ),
    ] = False,
    no_cache: Annotated[
        bool, Option("--no-cache", help="Generate even where nothing has changed.")
    ] = False,
    overlay: Overlay = None,
    schemas: Schemas = None,
    pages_only: PagesOnly = False,
    release: Release = None,
    from_: From = None,
    ref: Ref = None,
) -> None:
    """Generate Python bindings, XSD and docs for each release in SOURCE."""
    options = settings(
        source=source,
        output=output,
        targets=target,
        package=package,
        python_dir=python_dir,
        templates=templates,
        overlay=overlay,
        schemas=schemas,
        pages_only=pages_only,
        release=release,
        from_=from_,
        ref=ref,
    )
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
    if check:
        _show_stale(result, places)
        raise Exit(result.stale)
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


@app.command(
    epilog=examples(
        "vecgen fetch vec-2.1.0", "vecgen fetch kbl-2.5.sr1 --from ../mirror --ref main"
    )
)
def fetch(
    release: Annotated[
        str, Argument(metavar="RELEASE", help="A release name, such as vec-2.1.0.")
    ],
    from_: From = None,
    ref: Ref = None,
    refresh: Annotated[
        bool, Option("--refresh", help="Fetch it again, though it is cached.")
    ] = False,
) -> None:
    """Get a release's pages into the cache, and print where they lie."""
    with progress() as step:
        result = vecgen.fetch(
            release, from_=mirror(from_), ref=ref, refresh=refresh, progress=step
        )
    print(
        f"{result.release}: {'fetched' if result.downloaded else 'cached'} from {result.url} at {result.commit}",
        file=sys.stderr,
    )
    print(result.path)


@app.command(epilog=examples("vecgen model vec-2.1.0 > vec-2.1.0.json"))
def model(
    source: Source = None,
    overlay: Overlay = None,
    schemas: Schemas = None,
    pages_only: PagesOnly = False,
    release: Release = None,
    from_: From = None,
    ref: Ref = None,
) -> None:
    """Print the resolved model of each release in SOURCE as JSON."""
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
        step("Reading pages")
        result = vecgen.model(**options)
    warn(result.findings)
    sys.stdout.write(result.to_json())

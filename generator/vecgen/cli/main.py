"""The `vecgen` command."""

import io
import sys
from pathlib import Path
from typing import Annotated

import typer
from typer import Option

import vecgen

from ..counting import counted
from ..metamodel import InputError, Severity
from .options import Overlay, PagesOnly, Release, Schemas, Source, examples
from .printing import progress, warn

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog=examples("vecgen generate", "vecgen generate pages/v210 -o out"),
)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"vecgen {vecgen.__version__}")
        raise typer.Exit


@app.callback()
def _top(
    version: Annotated[
        bool,
        Option(
            "--version", callback=_show_version, is_eager=True, help="Show the version."
        ),
    ] = False,
) -> None:
    """Typed Python bindings, XSD and docs from the pages of the Vehicle Electric Container.

    Exit status: 0 fine; 1 findings, breaking changes or stale output; 2 wrong call or unreadable input.
    """


@app.command(
    epilog=examples(
        "vecgen generate pages/v210 -o out",
        "vecgen generate pages/v210 --target python --package vec",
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
            metavar="NAME", help="python, xsd or docs; repeatable. Default: all three."
        ),
    ] = None,
    package: Annotated[
        str | None,
        Option(
            metavar="NAME", help="The Python package's name. Default: like vec_2_1_0."
        ),
    ] = None,
    overlay: Overlay = None,
    schemas: Schemas = None,
    pages_only: PagesOnly = False,
    release: Release = None,
) -> None:
    """Generate Python bindings, XSD and docs for each release in SOURCE."""
    with progress() as step:
        result = vecgen.generate(
            source,
            output,
            targets=target,
            package=package,
            progress=step,
            overlay=overlay,
            schemas=schemas or (),
            pages_only=pages_only,
            release=release,
        )
    warn(result.findings)
    warnings = sum(each.severity is Severity.WARNING for each in result.findings)
    print(
        f"{', '.join(result.releases)}: {counted(result.classes, 'class')}, {counted(result.enumerations, 'enumeration')}; "
        f"{counted(len(result.files), 'file')} in {output or 'generated'} ({len(result.written)} written, {len(result.removed)} removed); {counted(warnings, 'warning')}"
    )


@app.command(epilog=examples("vecgen model pages/v210 > vec-2.1.0.json"))
def model(
    source: Source = None,
    overlay: Overlay = None,
    schemas: Schemas = None,
    pages_only: PagesOnly = False,
    release: Release = None,
) -> None:
    """Print the resolved model of each release in SOURCE as JSON."""
    result = vecgen.model(
        source,
        overlay=overlay,
        schemas=schemas or (),
        pages_only=pages_only,
        release=release,
    )
    warn(result.findings)
    sys.stdout.write(result.to_json())


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="vecgen")
    except InputError as error:
        warn(error.findings)
        print(f"vecgen: error: {error.summary}", file=sys.stderr)
        sys.exit(2)
    except OSError as error:
        print(
            f"vecgen: error: {error.filename or 'output'}: {error.strerror}",
            file=sys.stderr,
        )
        sys.exit(2)

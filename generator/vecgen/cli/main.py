"""The `vecgen` command."""

import io
import sys
from typing import Annotated

import typer
from typer import Option

from .. import __version__
from ..metamodel import InputError
from . import building, reporting
from .options import examples
from .printing import warn

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog=examples(
        "vecgen generate vec-2.1.0 -o out",
        "vecgen diff vec-2.0.1 vec-2.1.0",
        "vecgen audit pages/v210",
    ),
)
app.add_typer(building.app)
app.add_typer(reporting.app)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"vecgen {__version__}")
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

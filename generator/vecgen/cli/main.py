"""The `vecgen` command."""

import gc
import os
import signal
import sys

import click

from .. import __version__
from ..common.terminal import printable
from ..runtime import systems
from ..spec.metamodel import InputError
from .audit import audit
from .compare import compare
from .convert import convert
from .crosswalk import crosswalk
from .diff import diff
from .generate import generate
from .options import examples
from .printing import warn
from .show import show
from .sources import fetch, model, releases
from .table import table
from .validate import validate


@click.group(
    commands=[
        validate,
        show,
        table,
        compare,
        convert,
        generate,
        releases,
        fetch,
        model,
        audit,
        diff,
        crosswalk,
    ],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog=examples(
        "vecgen validate harness.vec",
        "vecgen generate vec-2.1.0 -o out",
        "vecgen diff vec-2.0.1 vec-2.1.0",
        "vecgen audit pages/v210",
    ),
)
@click.version_option(__version__, message="vecgen %(version)s")
def app() -> None:
    """Typed Python bindings, XSD and docs from the pages of the Vehicle Electric Container.

    Exit status: 0 fine; 1 findings, breaking changes or stale output; 2 wrong call or unreadable input.
    """


def _arguments() -> list[str]:
    """The command line, with `~` and wildcards expanded on Windows.

    click would do that too, but would take `harness[1].vec` for `harness1.vec`.
    """
    if not systems.IS_WINDOWS:
        return sys.argv[1:]
    return systems.expand_wildcards(map(os.path.expanduser, sys.argv[1:]))


def main() -> None:
    """Run the command, and turn bad input into a message and exit status 2."""
    systems.set_up_output()
    # A cancelled job unwinds as an interrupted one does, which puts half-moved files back.
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    # A run keeps nearly all that it makes, so garbage collection only costs time.
    gc.set_threshold(500_000)
    try:
        app(_arguments(), prog_name="vecgen")
    except InputError as error:
        warn(error.findings)
        summary = "\n".join(map(printable, error.summary.split("\n")))
        print(f"vecgen: error: {summary}", file=sys.stderr)
        sys.exit(2)
    except OSError as error:
        if systems.is_closed_pipe(error):
            systems.discard_output()
            sys.exit(1)
        print(
            f"vecgen: error: {error.filename or 'output'}: {error.strerror}",
            file=sys.stderr,
        )
        sys.exit(2)
    finally:
        # The process ends here, and this skips its last garbage collection.
        gc.freeze()

"""`vecgen show`."""

import sys
from typing import Any

from click import Choice, argument, command, option

import vecgen

from . import settings
from .options import examples, harness_option, on_documents
from .printing import progress


@command(
    short_help="Sum up a file, and draw its harness.",
    epilog=examples(
        "vecgen show harness.kbl",
        "vecgen show harness.vec -o harness.html",
    ),
)
@argument("file")
@option(
    "--output",
    "-o",
    metavar="PAGE.html",
    help="Also write a page that draws the harness. It needs no network.",
)
@harness_option
@option(
    "--format",
    "format_",
    type=Choice(["text", "json"]),
    default="text",
    help="That of the summary.",
)
@on_documents
def show(format_: str, **flags: Any) -> None:
    """Sum up what FILE holds, and draw its harness."""
    with progress() as step:
        result = vecgen.show(progress=step, **settings.for_documents(flags))
    sys.stdout.write(result.to_json() if format_ == "json" else result.to_text())

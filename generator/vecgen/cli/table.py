"""`vecgen table`."""

import sys
from typing import Any

from click import Choice, argument, command, option

import vecgen

from ..documents.opening.errors import findings_by_cause
from . import settings
from .options import examples, harness_option, on_documents
from .printing import progress, warn


@command(
    short_help="List the wires or the parts of a harness.",
    epilog=examples(
        "vecgen table wires harness.kbl",
        "vecgen table wires harness.kbl -o wires.xlsx",
        "vecgen table wires rev-b.kbl --since rev-a.kbl",
        "vecgen table parts harness.vec --variant M-BASE --variant M-AUDIO --format csv",
    ),
)
@argument("kind", type=Choice(["wires", "parts"]))
@argument("file")
@harness_option
@option(
    "--variant",
    multiple=True,
    metavar="NAME",
    help="List what is built for this configuration or module; repeatable.",
)
@option(
    "--length",
    metavar="TYPE",
    help="Take the wire lengths of this type, such as Contract.",
)
@option(
    "--since",
    metavar="OLD",
    help="List only the rows that differ from those of this earlier file.",
)
@option("--output", "-o", metavar="OUT", help="A .csv, .xlsx or .json file to write.")
@option(
    "--format",
    "format_",
    type=Choice(["text", "csv", "json"]),
    default="text",
    help="That of standard output.",
)
@on_documents
def table(format_: str, output: str | None, **flags: Any) -> None:
    """List the wires or the parts of a harness.

    FILE is VEC or KBL of any release, a package, or a folder.
    """
    with progress() as step:
        result = vecgen.table(
            output=output, progress=step, **settings.for_documents(flags)
        )
    if format_ == "json":
        sys.stdout.write(result.to_json())
    elif output:
        print(f"{output}: {result.summary}")
    elif format_ == "csv":
        sys.stdout.write(result.to_csv())
    else:
        sys.stdout.write(result.to_text())
    # After the rows, where a long table does not scroll them out of sight.
    sys.stdout.flush()
    warn(findings_by_cause(result.warnings))

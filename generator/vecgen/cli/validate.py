"""`vecgen validate`."""

import sys
from typing import Any

from click import Choice, IntRange, argument, command, option

import vecgen

from . import settings
from .options import choosing_rules, examples, on_documents
from .printing import progress, shows_color


@command(
    epilog=examples(
        "vecgen validate harness.vec",
        "vecgen validate delivery.zip inbox/ --jobs 4 --releases ../vec --offline",
        "vecgen validate . --baseline known.json --format sarif > validate.sarif",
    )
)
@argument("files", nargs=-1, required=True, metavar="FILE...")
@option("--strict", is_flag=True, help="Hold open enumerations to their literals.")
@option("--format", "format_", type=Choice(["text", "json", "sarif"]), default="text")
@option(
    "--jobs",
    type=IntRange(1),
    default=1,
    metavar="N",
    help="Check so many files at once.",
)
@choosing_rules
@on_documents
def validate(format_: str, **flags: Any) -> None:
    """Check VEC and KBL files of any release against their standard.

    FILE is a document, a folder, a zip or tar archive, or - for standard input.
    """
    with progress() as step:
        result = vecgen.validate(progress=step, **settings.for_documents(flags))
    if format_ == "text":
        sys.stdout.write(result.to_text(color=shows_color()))
    else:
        sys.stdout.write(result.to_json() if format_ == "json" else result.to_sarif())
    sys.exit(result.exit_status)

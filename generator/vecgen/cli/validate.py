"""`vecgen validate`."""

import sys
from typing import Any, Literal

from click import Choice, IntRange, argument, command, option

import vecgen

from ..common.sarif import MAX_RESULTS, left_out_note
from . import settings
from .options import choosing_rules, examples, fail_on_option, on_documents
from .printing import progress, shows_color, warn_of_call


@command(
    short_help="Check files against their standard.",
    epilog=examples(
        "vecgen validate harness.vec",
        "vecgen validate delivery.zip inbox/ --jobs 4 --releases ../vec --offline",
        "vecgen validate . --baseline known.json --format sarif > validate.sarif",
    ),
)
@argument("files", nargs=-1, required=True, metavar="FILE...")
@option("--strict", is_flag=True, help="Hold open enumerations to their literals.")
@option(
    "--format",
    "format_",
    type=Choice(["text", "json", "sarif", "github"]),
    default="text",
)
@fail_on_option
@option(
    "--jobs",
    type=IntRange(1),
    default=1,
    metavar="N",
    help="Check so many files at once.",
)
@choosing_rules
@on_documents
def validate(format_: str, fail_on: Literal["error", "warning"], **flags: Any) -> None:
    """Check VEC and KBL files of any release against their standard.

    FILE is a document as XML or JSON, a folder, a zip or tar archive, or - for standard input.
    """
    with progress() as step:
        result = vecgen.validate(progress=step, **settings.for_documents(flags))
    if format_ == "text":
        sys.stdout.write(result.to_text(color=shows_color()))
    else:
        sys.stdout.write(getattr(result, f"to_{format_}")())
    if format_ == "sarif" and len(result.problems) > MAX_RESULTS:
        warn_of_call(left_out_note(len(result.problems) - MAX_RESULTS))
    sys.exit(result.exit_status or int(result.fails(fail_on)))

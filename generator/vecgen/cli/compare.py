"""`vecgen compare`."""

import sys
from typing import Any, Literal

from click import Choice, argument, command, option

import vecgen

from ..documents.opening.errors import findings_by_cause
from . import settings
from .options import examples, on_documents
from .printing import progress, warn


@command(
    short_help="Find what changed between two files.",
    epilog=examples(
        "vecgen compare monday.kbl friday.kbl",
        "vecgen compare door-a.kbl door-b.kbl --revisions",
        "vecgen compare old.vecpackage.zip new/ --fail-on change",
    ),
)
@argument("a")
@argument("b")
@option(
    "--revisions",
    is_flag=True,
    help="Pair parts and documents across versions, and show what changed.",
)
@option("--format", "format_", type=Choice(["text", "json"]), default="text")
@option(
    "--fail-on",
    type=Choice(["conflict", "change"]),
    default="conflict",
    help="Exit with 1 for a conflict (the default), or for any change.",
)
@on_documents
def compare(
    revisions: bool, format_: str, fail_on: Literal["conflict", "change"], **flags: Any
) -> None:
    """Find the parts and documents that changed from A to B under the same version.

    Each of A and B is a document as XML or JSON, a package, or a folder.
    """
    with progress() as step:
        result = vecgen.compare(
            revisions=revisions, progress=step, **settings.for_documents(flags)
        )
    warn(findings_by_cause(result.warnings))
    sys.stdout.write(result.to_json() if format_ == "json" else result.to_text())
    sys.exit(1 if result.fails(fail_on) else 0)

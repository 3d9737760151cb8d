"""`vecgen compare`."""

import sys
from typing import Any

from click import Choice, argument, command, option

import vecgen

from ..documents.opening.errors import findings_by_cause
from . import settings
from .options import examples, on_documents
from .printing import progress, warn


@command(epilog=examples("vecgen compare monday.kbl friday.kbl"))
@argument("a")
@argument("b")
@option("--format", "format_", type=Choice(["text", "json"]), default="text")
@on_documents
def compare(format_: str, **flags: Any) -> None:
    """Find the parts and documents that changed from A to B under the same version."""
    with progress() as step:
        result = vecgen.compare(progress=step, **settings.for_documents(flags))
    warn(findings_by_cause(result.warnings))
    sys.stdout.write(result.to_json() if format_ == "json" else result.to_text())
    sys.exit(1 if result.fails() else 0)

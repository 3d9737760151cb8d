"""The commands on documents."""

import sys
from typing import Any

from click import Choice, IntRange, argument, command, option

import vecgen

from ..spec.metamodel import InputError
from . import settings
from .options import choosing_rules, examples, on_documents
from .printing import progress, shows_color, warn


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


@command(epilog=examples("vecgen compare monday.kbl friday.kbl"))
@argument("a")
@argument("b")
@option("--format", "format_", type=Choice(["text", "json"]), default="text")
@on_documents
def compare(format_: str, **flags: Any) -> None:
    """Find the parts and documents that changed from A to B under the same version."""
    from ..documents.opening.errors import findings_by_cause

    with progress() as step:
        result = vecgen.compare(progress=step, **settings.for_documents(flags))
    warn(findings_by_cause(result.warnings))
    sys.stdout.write(result.to_json() if format_ == "json" else result.to_text())
    sys.exit(1 if result.fails() else 0)


@command(
    epilog=examples(
        "vecgen convert old.vec -o new.vec --to vec-2.1.0",
        "vecgen convert old.vec -o new.vec --to vec-2.1.0 --set CavityAddOn.type=Production",
        "vecgen convert harness.vec -o harness.json",
    )
)
@argument("file")
@option(
    "--output",
    "-o",
    required=True,
    metavar="OUT",
    help="Its suffix names the form: .json, .ttl, else XML.",
)
@option("--to", metavar="RELEASE", help="The release to write. Default: that of FILE.")
@option(
    "--set",
    "assignments",
    multiple=True,
    metavar="Class.member=VALUE",
    help="A value that the new release needs and FILE lacks; repeatable.",
)
@option(
    "--allow-loss", is_flag=True, help="Drop what cannot be carried over, and list it."
)
@option("--base", metavar="IRI", help="What the IRIs of objects start with, in Turtle.")
@option(
    "--format",
    "format_",
    type=Choice(["text", "json"]),
    default="text",
    help="That of the report.",
)
@on_documents
def convert(format_: str, assignments: list[str], **flags: Any) -> None:
    """Carry FILE to another release, or to another form."""
    given = {}
    for assignment in assignments:
        subject, equals, value = assignment.partition("=")
        given[subject] = value
        if not equals:
            raise InputError(f"--set {assignment}: write it as Class.member=VALUE")
    with progress() as step:
        result = vecgen.convert(
            set=given, progress=step, **settings.for_documents(flags)
        )
    sys.stdout.write(result.to_json() if format_ == "json" else result.to_text())
    sys.exit(1 if result.fails() else 0)

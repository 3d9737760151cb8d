"""`vecgen convert`."""

import sys
from typing import Any

from click import Choice, argument, command, option

import vecgen

from ..spec.metamodel import InputError
from . import settings
from .options import examples, on_documents
from .printing import progress


@command(
    short_help="Convert a file to another release or format.",
    epilog=examples(
        "vecgen convert old.vec -o new.vec --to vec-2.1.0",
        "vecgen convert old.vec -o new.vec --to vec-2.1.0 --set CavityAddOn.type=Production",
        "vecgen convert harness.kbl -o harness.vec --to vec-2.2.0",
        "vecgen convert harness.vec -o harness.json",
    ),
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
    help="A value that the new release needs and FILE lacks; repeatable. From KBL to VEC, it overrules a default.",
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
    """Carry FILE to another release or form, or from KBL to VEC."""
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

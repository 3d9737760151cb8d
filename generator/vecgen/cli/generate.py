"""`vecgen generate`."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from click import BadParameter, Context, Parameter, command, option

import vecgen

from ..codegen.result import Generation
from ..codegen.targets import DEFAULT_TARGETS, TARGETS
from ..common.counting import counted
from ..spec.metamodel import Severity
from . import settings
from .options import (
    all_projects_option,
    examples,
    one_source,
)
from .printing import progress, warn, warn_of_call


def _mixins_by_class(
    context: Context, parameter: Parameter, given: Sequence[str]
) -> dict[str, list[str]]:
    mixins: dict[str, list[str]] = {}
    for text in given:
        name, sign, mixin = text.partition("=")
        if not sign:
            raise BadParameter("write it like PartVersion=acme.extras:PartMethods")
        mixins.setdefault(name, []).append(mixin)
    return mixins


@command(
    short_help="Generate bindings, XSD, docs or your own output.",
    epilog=examples(
        "vecgen generate vec-2.1.0 -o out",
        "vecgen generate pages/v210 --python-dir src/mylib/vec",
        "vecgen generate --check",
    ),
)
@option(
    "--output",
    "-o",
    type=Path,
    metavar="DIR",
    help="Where each release gets a folder. Default: generated.",
)
@option(
    "--target",
    "targets",
    multiple=True,
    metavar="NAME",
    help=f"One of {', '.join(TARGETS)}, or your own; repeatable. Default: {', '.join(DEFAULT_TARGETS)}.",
)
@option(
    "--package",
    metavar="NAME",
    help="The Python package's name. Default: like vec_2_1_0.",
)
@option(
    "--python-dir",
    type=Path,
    metavar="DIR",
    help="Write the package exactly here. Python is then the default target.",
)
@option(
    "--runtime",
    metavar="MODULE",
    help="Import the runtime from this module, such as vecgen.runtime, and copy none.",
)
@option(
    "--templates",
    type=Path,
    metavar="DIR",
    help="Your templates: a folder for each target of your own, and files that replace ours.",
)
@option(
    "--mixin",
    "mixins",
    multiple=True,
    metavar="CLASS=MODULE:NAME",
    callback=_mixins_by_class,
    help="Let a generated class inherit from your own too; repeatable.",
)
@option(
    "--check",
    is_flag=True,
    help="Write nothing; show what is stale, and exit 1 if anything is.",
)
@option("--no-cache", is_flag=True, help="Generate even where nothing has changed.")
@all_projects_option
@one_source
def generate(check: bool, no_cache: bool, all_projects: bool, **flags: Any) -> None:
    """Generate Python bindings, XSD and docs for each release in SOURCE."""
    stale = False
    for options in settings.for_each_project(flags, all_projects):
        with progress() as step:
            result = vecgen.generate(
                check=check, cache=not no_cache, progress=step, **options
            )
        warn(result.findings)
        for caveat in result.caveats:
            print(f"vecgen: note: {caveat}", file=sys.stderr)
        _warn_of_unused_flags(result, flags, options.get("python_dir"))
        places = _places(result, options)
        if check:
            _show_stale(result, places, all_projects)
            stale = stale or result.stale
        else:
            _show_summary(result, places)
    if stale:
        sys.exit(1)


def _warn_of_unused_flags(
    result: Generation, flags: settings.Options, python_dir: Path | None
) -> None:
    if flags["output"] and result.folders == (python_dir,):
        warn_of_call(f"-o is not used, since the only target goes to {python_dir}")
    if flags["python_dir"] and python_dir not in result.folders:
        warn_of_call("--python-dir is not used without the target python")


def _places(result: Generation, options: settings.Options) -> str:
    """Name the folders that the user chose, not the one of each release and target."""
    places = []
    for folder in result.folders:
        if folder == options.get("python_dir"):
            places.append(str(folder))
        else:
            places.append(str(options.get("output", "generated")))
    return " and ".join(dict.fromkeys(places))


def _show_summary(result: Generation, places: str) -> None:
    warnings = [
        finding for finding in result.findings if finding.severity is Severity.WARNING
    ]
    print(
        f"{', '.join(result.releases)}: "
        f"{counted(result.classes, 'class')}, {counted(result.enumerations, 'enumeration')}; "
        f"{counted(len(result.files), 'file')} in {places} "
        f"({len(result.written)} written, {len(result.removed)} removed); "
        f"{counted(len(warnings), 'warning')}"
    )


def _show_stale(result: Generation, places: str, all_projects: bool) -> None:
    for path in result.written:
        state = "differs" if os.path.lexists(path) else "missing"
        print(f"{path}: {state}")
    for path in result.removed:
        print(f"{path}: no longer generated")
    if result.stale:
        count = len(result.written) + len(result.removed)
        verdict = f"{counted(count, 'stale file')} in {places}; run vecgen generate"
        if all_projects:
            verdict += " --all-projects"
    else:
        verdict = f"{places} is up to date"
    print(f"{', '.join(result.releases)}: {verdict}")

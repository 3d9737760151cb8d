"""The arguments that several commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from click import Choice, argument, option

F = TypeVar("F", bound=Callable[..., None])

SOURCE = """

SOURCE is a release name such as vec-2.1.0, a page, a folder of pages, an official XSD, or a
stored model. Default: [tool.vecgen] in pyproject.toml, else the bundled excerpt.
"""


_OVERLAY = option(
    "--overlay",
    type=Path,
    multiple=True,
    metavar="FILE",
    help="Your own facts and rules, as YAML or in upstream's two XML formats; repeatable.",
)

releases_option = option(
    "--releases",
    type=Path,
    multiple=True,
    metavar="DIR",
    help="A folder with pages or XSDs at any depth, to look for releases in first; repeatable.",
)

harness_option = option(
    "--harness",
    metavar="NAME",
    help="Keep one harness of several: its part number, or NUMBER@VERSION.",
)

markdown_format_option = option(
    "--format", "format_", type=Choice(["text", "markdown", "json"]), default="text"
)

fail_on_option = option(
    "--fail-on",
    type=Choice(["error", "warning"]),
    default="error",
    help="The least severity that gives exit status 1. Default: error.",
)

all_projects_option = option(
    "--all-projects",
    is_flag=True,
    help="Without SOURCE, run for each [tool.vecgen] in or below this folder, and fail if there is none.",
)


def fetching(command: F) -> F:
    """Add the options that say where a release is fetched from."""
    return _with(
        command,
        option(
            "--from",
            "from_",
            metavar="GIT_URL",
            help="A mirror to fetch releases from.",
        ),
        option("--ref", metavar="REF", help="The commit, branch or tag to fetch."),
        releases_option,
        option("--offline", is_flag=True, help="Never fetch a release."),
    )


def reading(command: F) -> F:
    """Add the options that say how any source is read."""
    return _with(
        command,
        _OVERLAY,
        option(
            "--release",
            metavar="NAME",
            help="The one release to take from a mixed folder.",
        ),
        option("--pages-only", is_flag=True, help="Ignore the official XSDs."),
        option(
            "--built-in",
            is_flag=True,
            help="Take a named release from vecgen's own facts, which are the same on any machine.",
        ),
        fetching,
    )


def one_source(command: F) -> F:
    """Add the argument SOURCE, its help, and the options that say how it is read."""
    command.__doc__ = (command.__doc__ or "") + SOURCE
    return _with(
        command,
        argument("source", nargs=-1, callback=_one_or_several),
        option(
            "--schema",
            "schemas",
            type=Path,
            multiple=True,
            metavar="FILE",
            help="An official XSD for SOURCE; repeatable. Default: those in the release's folder.",
        ),
        reading,
    )


def choosing_rules(command: F) -> F:
    """Add the options that say which findings are reported."""
    return _with(
        command,
        option(
            "--select",
            multiple=True,
            metavar="RULE",
            help="Report these rules alone; repeatable, and * matches anything.",
        ),
        option(
            "--ignore",
            multiple=True,
            metavar="RULE",
            help="Leave these rules out; repeatable.",
        ),
        option(
            "--baseline",
            type=Path,
            metavar="FILE",
            help="Hide the findings that this file knows.",
        ),
        option(
            "--write-baseline",
            type=Path,
            metavar="FILE",
            help="Record all findings as known.",
        ),
    )


def on_documents(command: F) -> F:
    """Add the options that say which release reads a document."""
    return _with(
        command,
        option(
            "--release",
            metavar="NAME",
            help="Take files for this release, whatever they say: a name such as vec-2.1.0, or a SOURCE.",
        ),
        _OVERLAY,
        fetching,
    )


def _one_or_several(
    context: object, parameter: object, values: tuple[str, ...]
) -> str | list[str] | None:
    if len(values) > 1:
        return list(values)
    return values[0] if values else None


def examples(*lines: str) -> str:
    """Format example calls for the end of a help text."""
    # The backspace keeps click from wrapping the lines.
    return "\n  ".join(["\b\nExamples:", *lines])


def _with(command: F, *decorators: Callable[[F], F]) -> F:
    """Apply decorators as if they stood above the command in this order."""
    for decorator in reversed(decorators):
        command = decorator(command)
    return command

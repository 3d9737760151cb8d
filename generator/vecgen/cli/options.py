"""The arguments that several commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from click import argument, option

F = TypeVar("F", bound=Callable[..., None])

SOURCE = """

SOURCE is a release name such as vec-2.1.0, a page, a folder of pages, or a stored model.
Default: [tool.vecgen] in pyproject.toml, else the bundled excerpt.
"""


def fetching(command: F) -> F:
    command = option(
        "--ref", metavar="REF", help="The commit, branch or tag to fetch."
    )(command)
    return option(
        "--from", "from_", metavar="GIT_URL", help="A mirror to fetch releases from."
    )(command)


def reading(command: F) -> F:
    command = option("--pages-only", is_flag=True, help="Ignore the official XSDs.")(
        fetching(command)
    )
    command = option(
        "--release", metavar="NAME", help="The one release to take from a mixed folder."
    )(command)
    return option(
        "--overlay",
        type=Path,
        metavar="FILE",
        help="YAML facts that overrule the pages.",
    )(command)


def one_source(command: F) -> F:
    command.__doc__ = (command.__doc__ or "") + SOURCE

    command = option(
        "--schema",
        "schemas",
        type=Path,
        multiple=True,
        metavar="FILE",
        help="An official XSD; repeatable. Default: those in the release's folder.",
    )(reading(command))
    return argument("source", required=False)(command)


def examples(*lines: str) -> str:
    """The backspace keeps click from wrapping them."""
    return "\n  ".join(["\b\nExamples:", *lines])

"""The arguments that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

_READING = "Reading"

Source = Annotated[
    str | None,
    Argument(
        metavar="[SOURCE]",
        help="A release name such as vec-2.1.0, a page, a folder of pages, or a stored model. Default: tool.vecgen in pyproject.toml, else the bundled excerpt.",
        show_default=False,
    ),
]
Overlay = Annotated[
    Path | None,
    Option(
        metavar="FILE",
        help="YAML facts that overrule the pages.",
        rich_help_panel=_READING,
    ),
]
Schemas = Annotated[
    list[Path] | None,
    Option(
        "--schema",
        metavar="FILE",
        help="An official XSD; repeatable. Default: those in the release's folder.",
        rich_help_panel=_READING,
    ),
]
PagesOnly = Annotated[
    bool,
    Option("--pages-only", help="Ignore the official XSDs.", rich_help_panel=_READING),
]
Release = Annotated[
    str | None,
    Option(
        metavar="NAME",
        help="The one release to take from a mixed folder, such as vec-2.1.0.",
        rich_help_panel=_READING,
    ),
]


From = Annotated[
    str | None,
    Option(
        "--from",
        metavar="GIT_URL",
        help="A mirror to fetch releases from.",
        rich_help_panel="Fetching",
    ),
]
Ref = Annotated[
    str | None,
    Option(
        "--ref",
        metavar="REF",
        help="The commit, branch or tag to fetch.",
        rich_help_panel="Fetching",
    ),
]


def examples(*lines: str) -> str:
    return "\n\n".join(["Examples:", *lines])

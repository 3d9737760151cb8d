"""The flags of a call over the project's `[tool.vecgen]`."""

import os
from typing import Any

from ..api.config import read_config
from ..api.inputs import Reading, StrPath


def for_generating(flags: dict[str, Any]) -> dict[str, Any]:
    given = {key: value for key, value in flags.items() if value}
    config = read_config()
    dropped = []
    if (
        len(
            {
                os.path.realpath(each["source"])
                for each in (given, config)
                if "source" in each
            }
        )
        > 1
    ):
        # These belong to the configured source, and a trial of another must not replace its package.
        dropped += ["ref", "release", "schemas", *["python_dir"] * ("output" in given)]
    if given.keys() & {"schemas", "pages_only"}:
        dropped += ["schemas", "pages_only"]
    return {key: value for key, value in config.items() if key not in dropped} | given


def for_reading(flags: dict[str, Any]) -> dict[str, Any]:
    return {
        key: value
        for key, value in for_generating(flags).items()
        if key in ("source", *Reading.__annotations__)
    }


def mirror(flag: str | None) -> StrPath | None:
    """For a command that names its releases itself, and so takes no other setting."""
    return flag or read_config().get("from_")

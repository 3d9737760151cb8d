"""Merge a command's flags with the project's `[tool.vecgen]`. A flag wins."""

import os
from collections.abc import Sequence
from typing import Any

from ..common.config import read_config
from ..common.paths import StrPath, as_list
from ..common.release_names import release_named
from ..spec.metamodel import InputError
from ..spec.options import ReadOptions
from .printing import warn_of_call

Options = dict[str, Any]


def for_each_project(flags: Options, all_projects: bool) -> list[Options]:
    """Work out the options of each run: one a project with `--all-projects`, else just one."""
    if all_projects and flags["source"]:
        warn_of_call("--all-projects is not used, since a SOURCE is given")
    if not all_projects or flags["source"]:
        return [for_generating(flags)]
    from ..common.projects import read_all_configs

    runs = []
    for folder, config in read_all_configs().items():
        if "source" not in config:
            warn_of_call(
                f"[tool.vecgen] in {folder} names no source, so the bundled excerpt is read"
            )
        runs.append(_merged(flags, config))
    return runs


def for_generating(flags: Options) -> Options:
    """Merge the flags with the nearest project's configuration."""
    return _merged(flags, read_config())


def for_reading(flags: Options) -> Options:
    """Do as `for_generating`, for a command that writes no output."""
    return about_reading(for_generating(flags))


def about_reading(options: Options) -> Options:
    """Keep the source and the options that say how it is read."""
    names = {"source", *ReadOptions.__annotations__}
    return {name: value for name, value in options.items() if name in names}


def for_finding_releases(flags: Options) -> Options:
    """Add the project's settings on where releases come from, for a command that takes no others."""
    config = read_config()
    return flags | {
        "from_": flags["from_"] or config.get("from_"),
        "releases": with_project_folders(flags["releases"]),
        "offline": flags["offline"] or config.get("offline", False),
    }


def for_two_sources(flags: Options, *sources: str) -> Options:
    """Do as `for_finding_releases`, but take the project's mirror only if a release is named."""
    options = for_finding_releases(flags)
    if not _names_a_release(sources):
        options["from_"] = flags["from_"]
    return options


def with_project_folders(folders: Sequence[StrPath]) -> list[StrPath]:
    """Add the project's folders of releases after those of `--releases`."""
    return [*folders, *as_list(read_config().get("releases"))]


def for_documents(flags: Options) -> Options:
    """Do as `for_finding_releases`, and take the project's overlay too."""
    overlay = flags["overlay"] or read_config().get("overlay")
    return for_finding_releases(flags) | {"overlay": overlay}


def _merged(flags: Options, config: Options) -> Options:
    given = {name: value for name, value in flags.items() if value}
    ignored = []
    if _names_another_source(given, config):
        # These belong to the configured source.
        ignored += ["ref", "release", "schemas"]
        # A trial of another source in another folder must not replace the project's package.
        if "output" in given:
            ignored += ["python_dir", "mixins"]
    if not _names_a_release(as_list(given.get("source") or config.get("source"))):
        # The project's mirror may be meant for other commands, so it is no unused option.
        ignored.append("from_")
    if "schemas" in given or "pages_only" in given:
        ignored += ["schemas", "pages_only"]
    options = {name: value for name, value in config.items() if name not in ignored}
    options.update(given)
    if "mixins" in given:
        configured = {} if "mixins" in ignored else config.get("mixins", {})
        options["mixins"] = configured | given["mixins"]
    if "releases" in given:
        options["releases"] = [*given["releases"], *as_list(config.get("releases"))]
    if "source" not in options and ("ref" in given or "from_" in given):
        raise InputError("--from and --ref need a SOURCE to fetch, such as vec-2.1.0")
    return options


def _names_a_release(sources: Sequence[StrPath]) -> bool:
    return any(isinstance(source, str) and release_named(source) for source in sources)


def _names_another_source(given: Options, config: Options) -> bool:
    if "source" not in given or "source" not in config:
        return False
    configured = [os.path.realpath(source) for source in as_list(config["source"])]
    return configured != [
        os.path.realpath(source) for source in as_list(given["source"])
    ]

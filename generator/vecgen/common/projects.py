"""Find the projects of a repository that use vecgen. pre-commit starts its hooks at the top."""

import os
import subprocess
from pathlib import Path
from typing import Any

from .config import PROJECT_FILE, read_config
from .findings import InputError


def read_all_configs() -> dict[Path, dict[str, Any]]:
    """Read `[tool.vecgen]` for the current folder and each project below it, by folder.

    Raises InputError if there is none.
    """
    files = _files_known_to_git()
    if files is None:
        files = _files_on_disk()
    folders = {Path(), *(path.parent for path in files)}
    configs = {}
    for folder in sorted(folders):
        if config := read_config(folder):
            configs[folder] = config
    if not configs:
        raise InputError(
            f"no {PROJECT_FILE} in or below {Path.cwd()} has a [tool.vecgen] table; "
            "add one that names your source, or give a SOURCE"
        )
    return configs


def _files_known_to_git() -> list[Path] | None:
    """The project files that git does not ignore. None outside a repository."""
    command = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    try:
        listing = subprocess.run(
            [*command, "--", f"*{PROJECT_FILE}"], capture_output=True, check=True
        ).stdout
    except (OSError, subprocess.CalledProcessError):
        return None
    paths = [Path(os.fsdecode(name)) for name in listing.split(b"\0")]
    return [path for path in paths if path.name == PROJECT_FILE and path.is_file()]


def _files_on_disk() -> list[Path]:
    """The project files outside hidden folders and virtual environments."""
    found = []
    for folder, folders, names in os.walk("."):
        if "pyvenv.cfg" in names:
            folders.clear()
        folders[:] = [name for name in folders if not name.startswith(".")]
        if PROJECT_FILE in names:
            found.append(Path(folder, PROJECT_FILE))
    return found

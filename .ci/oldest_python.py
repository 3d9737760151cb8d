"""Print the path of the oldest Python on this machine that vecgen supports."""

import os
import re
import subprocess
import sys
import tomllib
from collections.abc import Iterator
from pathlib import Path

Version = tuple[int, ...]


def as_version(text: str) -> Version:
    """Take the numbers out of a text such as `>=3.11`."""
    return tuple(int(number) for number in re.findall(r"\d+", text))


def interpreters() -> Iterator[Path]:
    """Look on the PATH, in the system's own folders, and among pyenv's versions."""
    pyenv = Path(os.environ.get("PYENV_ROOT") or Path.home() / ".pyenv")
    folders = [*os.get_exec_path(), *os.defpath.split(os.pathsep)]
    for folder in [*map(Path, folders), *pyenv.glob("versions/*/bin")]:
        # A shim only leads to one of pyenv's versions, and is slow to start.
        if folder.name != "shims":
            for path in folder.glob("python3*"):
                if re.fullmatch(r"python3(\.\d+)?", path.name):
                    yield path.resolve()


def version_of(python: Path) -> Version:
    """Ask an interpreter for its version. One that does not run has the empty version."""
    command = [str(python), "-c", "import sys; print(sys.version_info[:3])"]
    try:
        return as_version(
            subprocess.run(command, capture_output=True, text=True).stdout
        )
    except OSError:
        return ()


def main() -> None:
    """Compare what is found with `requires-python`."""
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())
    minimum = as_version(project["project"]["requires-python"])
    pythons = {Path(sys.executable).resolve(), *interpreters()}
    found = sorted((version_of(python), python) for python in pythons)
    print(next(python for version, python in found if version >= minimum))


if __name__ == "__main__":
    main()

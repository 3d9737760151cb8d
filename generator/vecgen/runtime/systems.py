"""What a command has to do differently on Windows."""

import errno
import glob
import io
import os
import sys
from collections.abc import Iterable

IS_WINDOWS = sys.platform == "win32"

# `ProcessPoolExecutor` refuses more than this on Windows.
_MOST_WINDOWS_WORKERS = 61


def worker_count(jobs: int, tasks: int) -> int:
    """How many processes to start for some tasks, if the user allows `jobs`."""
    if IS_WINDOWS:
        return min(jobs, tasks, _MOST_WINDOWS_WORKERS)
    return min(jobs, tasks)


def expand_wildcards(arguments: Iterable[str]) -> list[str]:
    """Replace `*` and `?` by the paths that match, which the shells of Windows leave to the program.

    A pattern without a match stays, so that it is reported as a missing file.
    """
    expanded = []
    for argument in arguments:
        matches = []
        if IS_WINDOWS and _has_wildcard(argument):
            # Brackets are no wildcard on Windows, and are common in names such as `harness[1].vec`.
            matches = sorted(glob.glob(argument.replace("[", "[[]"), recursive=True))
        expanded += matches or [argument]
    return expanded


def set_up_output() -> None:
    """Let standard output and standard error take any character.

    Windows would write a pipe or a file in its local code page. They get UTF-8 as elsewhere,
    unless the user has chosen an encoding.
    """
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            if IS_WINDOWS and not os.environ.get("PYTHONIOENCODING"):
                stream.reconfigure(encoding="utf-8")
            stream.reconfigure(errors="backslashreplace")


def reason_of(error: OSError) -> str:
    """Why a file cannot be opened. Windows calls a wildcard that is left in a name an invalid argument."""
    if (
        IS_WINDOWS
        and error.errno == errno.EINVAL
        and _has_wildcard(str(error.filename))
    ):
        return os.strerror(errno.ENOENT)
    return error.strerror or str(error)


def _has_wildcard(text: str) -> bool:
    return "*" in text or "?" in text


def is_closed_pipe(error: OSError) -> bool:
    """Whether the reader of our output has gone. Windows calls that an invalid argument."""
    if isinstance(error, BrokenPipeError):
        return True
    return IS_WINDOWS and error.errno == errno.EINVAL and error.filename is None


def discard_output() -> None:
    """Send standard output nowhere. Python flushes it at exit, which prints an error on a closed pipe."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())

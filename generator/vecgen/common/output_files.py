"""Write the one file that a command is asked for, unless that would destroy something."""

import os
import stat
from collections.abc import Iterable
from pathlib import Path

from ..runtime.files.replacing import replace_file
from .findings import InputError
from .paths import StrPath


def check_output(target: Path, source: StrPath) -> None:
    """Raise InputError if the output is the input, a folder, or a read-only file."""
    if not target.exists():
        return
    if os.path.exists(source) and target.samefile(source):
        raise InputError(
            f"{target}: this is the input, which is never touched; name another file"
        )
    if target.is_dir():
        raise InputError(f"{target}: this is a folder; name a file")
    # Replacing a file needs only the right to write its folder, and root may write anything.
    write_bits = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
    if not os.access(target, os.W_OK) or not target.stat().st_mode & write_bits:
        raise InputError(
            f"{target}: it is read-only; name another file, or make it writable"
        )


def write_output(target: Path, pieces: Iterable[bytes]) -> None:
    """Write the file whole or not at all. Raises InputError."""
    try:
        replace_file(target, pieces)
    except OSError as error:
        raise InputError(f"{target}: cannot be written: {error.strerror}") from None

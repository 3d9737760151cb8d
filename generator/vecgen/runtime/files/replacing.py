"""Write one file whole or not at all."""

import os
from collections.abc import Iterable
from contextlib import suppress


def replace_file(path: str | os.PathLike[str], pieces: Iterable[bytes]) -> None:
    """Write beside the file and then rename, so that it is either the old or the new one.

    The file keeps its permissions, and a symbolic link to it stays a link.
    """
    if os.path.exists(path) and not os.path.isfile(path):
        # A device or a pipe, such as /dev/stdout, cannot be replaced.
        with open(path, "wb") as device:
            device.writelines(pieces)
        return
    target = os.path.realpath(path)
    temporary = os.path.join(os.path.dirname(target), f".{os.urandom(8).hex()}.tmp")
    try:
        with open(temporary, "xb") as file:
            with suppress(FileNotFoundError):
                os.chmod(temporary, os.stat(target).st_mode & 0o777)
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, target)
    except OSError as error:
        # The user knows nothing of the temporary file.
        error.filename = os.fspath(path)
        raise
    finally:
        with suppress(OSError):
            if not os.access(temporary, os.W_OK):
                # Windows does not remove a read-only file.
                os.chmod(temporary, 0o600)
            os.remove(temporary)

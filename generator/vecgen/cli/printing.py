"""Results go to standard output; progress and warnings go to standard error."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

from ..common.terminal import printable
from ..spec.metamodel import Finding


@contextmanager
def progress() -> Iterator[Callable[[str], object]]:
    """Give a function that shows the current step, on a terminal only."""
    if not sys.stderr.isatty():
        yield lambda step: None
        return
    from rich.console import Console
    from rich.text import Text

    with Console(stderr=True).status("Starting") as status:
        yield lambda step: status.update(Text(step))


def shows_color() -> bool:
    """Whether standard output is a terminal that takes colours, and the user wants them."""
    if not sys.stdout.isatty() or os.environ.get("NO_COLOR"):
        return False
    from rich.console import detect_legacy_windows

    # The older console of Windows would print the escape codes.
    return not detect_legacy_windows()


def warn(findings: Iterable[Finding]) -> None:
    """Print findings to standard error. Control characters from a file are escaped."""
    for finding in findings:
        print(printable(str(finding)), file=sys.stderr)


def warn_of_call(message: str) -> None:
    """Print a warning that is about the call itself, and not about a page."""
    print(f"vecgen: warning: {message}", file=sys.stderr)

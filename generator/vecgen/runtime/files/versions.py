"""Hold the version that a file states against that of the bindings."""

import re

from ..objects.binding import Binding
from ..objects.element import Element


def stated_version(binding: Binding, root: Element) -> str:
    """The version that a document says it has, or an empty string."""
    return str(getattr(root, binding.version_field, None) or "")


def version_note(binding: Binding, stated: str) -> str:
    """Say that a file is of another version than the bindings, if it is.

    A service release only mends its version, so `2.4` fits the bindings for `2.4.sr1`.
    """
    own = _parts(binding.version)
    without_service_release = own[: own.index("sr")] if "sr" in own else own
    if not stated.strip() or _parts(stated) in (own, without_service_release):
        return ""
    shown = " ".join(stated.split())[:40]
    return (
        f"the file says that it is {binding.standard} {shown}, "
        f"and these bindings are for {binding.version}"
    )


def _parts(version: str) -> list[str]:
    """`2.4 SR-1` and `2.4.sr1` become the same."""
    return re.findall(r"\d+|[^\W\d_]+", version.lower())

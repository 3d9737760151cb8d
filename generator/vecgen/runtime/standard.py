"""The names that identify a standard's files, in any of its releases."""

from typing import NamedTuple


class Standard(NamedTuple):
    """The XML form of a standard."""

    name: str
    namespace: str
    prefix: str
    """It is also the suffix of the standard's files."""
    root: str
    version_member: str = ""
    """The root's element or attribute in which a file states its version. Case is ignored."""

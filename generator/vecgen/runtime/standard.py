"""What all releases of a standard share, by which its files are told from others."""

from typing import NamedTuple


class Standard(NamedTuple):
    """The XML form of a standard."""

    name: str
    namespace: str
    prefix: str
    """It is also the suffix of the standard's files."""
    root: str
    version_member: str = ""
    """The root's element or attribute in which a file states its version, in any case."""

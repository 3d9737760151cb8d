"""Read the overlays of a call as one."""

from collections.abc import Sequence
from pathlib import Path

from ..profiles.profile import Profile, read_profile
from .inputs import StrPath


def read_overlays(paths: Sequence[StrPath]) -> Profile:
    """Raises InputError with the line of a flaw."""
    return Profile(layers=tuple(read_profile(Path(path)) for path in paths))

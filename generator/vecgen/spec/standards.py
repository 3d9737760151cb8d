"""What tells the standards' files apart. It is kept in the cache, since profiles are slow to read."""

from functools import cache
from typing import Any, NamedTuple

from ..common.memos import remembered
from ..runtime.standard import Standard


class KnownStandard(NamedTuple):
    """A standard that has a bundled profile."""

    xml: Standard
    versions: list[str]
    """Those that upstream is known to have."""
    rules: list[str]


@cache
def known_standards() -> dict[str, KnownStandard]:
    """By name, such as `VEC`."""
    found = {}
    for xml, versions, rules in remembered("standards", _read_profiles):
        standard = Standard(*xml)
        found[standard.name] = KnownStandard(standard, versions, rules)
    return found


def _read_profiles() -> list[Any]:
    from .profiles.profile import bundled_profiles

    found = []
    for profile in bundled_profiles():
        keys = ("namespace", "prefix", "root", "version-member")
        xml = Standard(profile.standard, *(profile.settings[key] for key in keys))
        found.append(KnownStandard(xml, list(profile.releases), list(profile.rules)))
    return found

"""How to recognize each standard's files. This is kept in the cache, since profiles are slow to read."""

from functools import cache
from typing import Any, NamedTuple

from ..common.cache import cache_folder, read_record, write_record
from ..runtime.standard import Standard


class KnownStandard(NamedTuple):
    """A standard that has a bundled profile."""

    xml: Standard
    versions: list[str]
    """Those that upstream is known to have."""
    rules: list[str]


@cache
def known_standards() -> dict[str, KnownStandard]:
    """Return each standard by its name, such as `VEC`."""
    file = cache_folder() / "memos" / "standards.json"
    rows = read_record(file, key="")
    if rows is None:
        rows = _read_profiles()
        write_record(file, "", rows)
    found = {}
    for xml, versions, rules in rows:
        standard = Standard(*xml)
        found[standard.name] = KnownStandard(standard, versions, rules)
    return found


def _read_profiles() -> list[Any]:
    # This brings in YAML and lxml, which a run with a warm cache must not pay for.
    from .profiles.profile import bundled_profiles

    found = []
    for profile in bundled_profiles():
        keys = ("namespace", "prefix", "root", "version-member")
        xml = Standard(profile.standard, *(profile.settings[key] for key in keys))
        found.append(KnownStandard(xml, list(profile.releases), list(profile.rules)))
    return found

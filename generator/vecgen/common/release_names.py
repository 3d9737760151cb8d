"""The names of releases, such as `vec-2.1.0`, and the versions in them."""

import re

from ..runtime.files.versions import VERSION, VersionKey, version_key

_NAME = re.compile(
    r"([a-z]+)-([0-9]+(?:\.[0-9]+)*)(?:[.-]([a-z]+)-?([0-9]*))?", re.IGNORECASE
)


def release_name(standard: str, version: str) -> str:
    """`vec-2.1.0`: the name of a release on the command line and in the output."""
    return "-".join(f"{standard} {version}".lower().split())


def release_named(text: str) -> str | None:
    """The usual spelling of a release's name, if this is one: `KBL-2.5-SR1` is `kbl-2.5.sr1`."""
    match = _NAME.fullmatch(text)
    if match is None:
        return None
    standard, version, suffix, number = match.groups()
    name = f"{standard}-{version}"
    if suffix:
        name += f".{suffix}{number}"
    return name.lower()


def version_in(text: str) -> str:
    """The first version in a text, in its usual spelling: `KBL 2.4 SR-1` gives `2.4.sr1`."""
    match = VERSION.search(text)
    if match is None:
        return ""
    return f"{match[1]}.sr{match[2]}" if match[2] else match[1]


def release_order(name: str) -> tuple[str, VersionKey]:
    """Return the key by which release names sort."""
    standard, _, version = name.partition("-")
    return standard, version_key(version)

"""Parse and sort versions, and compare a file's version with that of the bindings."""

import re
from collections.abc import Iterable

from ..objects.binding import Binding
from ..objects.element import Element

VERSION = re.compile(
    r"(?<![0-9.])([0-9]{1,9}(?:\.[0-9]{1,9})+)(?:[ ._-]*sr[ ._-]*([0-9]{1,9}))?",
    re.IGNORECASE,
)

VersionKey = tuple[tuple[int, ...], int]


def stated_version(binding: Binding, root: Element) -> str:
    """The version that a document says it has, or an empty string."""
    return str(getattr(root, binding.version_field, None) or "")


def version_note(binding: Binding, stated: str, noun: str = "file") -> str:
    """Say that a file is of another version than the bindings, if it is.

    A service release only fixes errors, so `2.4` fits the bindings for `2.4.sr1`.
    """
    if not stated.strip() or fits(stated, binding.version):
        return ""
    shown = " ".join(stated.split())[:40]
    return (
        f"the {noun} says that it is {binding.standard} {shown}, "
        f"and these bindings are for {binding.version}"
    )


def fits(stated: str, version: str) -> bool:
    """Whether the stated version is `version`, or the one of which that is a service release."""
    wanted, own = version_numbers(stated), version_numbers(version)
    if wanted is None or own is None:
        return stated.strip().lower() == version.lower()
    return wanted == own or wanted == (own[0], 0)


def version_numbers(text: str) -> VersionKey | None:
    """The numbers of a version, and that of its service release or 0. None if there are none.

    `2.4 SR-1` and `2.4.sr1` give the same, and so do `2.1` and `2.1.0`.
    """
    match = VERSION.search(text)
    if match is None:
        return None
    numbers = [int(number) for number in match[1].split(".")]
    while len(numbers) > 2 and not numbers[-1]:
        numbers.pop()
    return tuple(numbers), int(match[2] or 0)


def version_key(version: str) -> VersionKey:
    """Return the key by which versions sort. A text that holds no version comes first."""
    return version_numbers(version) or ((), 0)


def by_nearness(stated: str, versions: Iterable[str]) -> list[str]:
    """Sort versions by how likely each is to fit a file, which states a version or nonsense.

    Those that fit come first, then the others with the same first two numbers, and then the
    rest. In each group the next later ones go before the earlier ones, since a release
    mostly adds.
    """

    ascending = sorted(set(versions), key=version_key)
    wanted = version_numbers(stated)
    if wanted is None:
        return ascending[::-1]
    later = [version for version in ascending if version_key(version) >= wanted]
    earlier = [version for version in ascending[::-1] if version not in later]
    return sorted(
        later + earlier,
        key=lambda version: (
            not fits(stated, version),
            version_key(version)[0][:2] != wanted[0][:2],
        ),
    )

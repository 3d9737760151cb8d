"""The literals of the enumerations that both releases have."""

from collections.abc import Iterator

from ..metamodel import Kind, Literal, plain
from ..naming.python import literal_names
from .changes import Change, Releases
from .renames import likely_renames
from .types import deprecation


def literals(releases: Releases) -> Iterator[Change]:
    for old, new in releases.types:
        if not old.kind is new.kind is Kind.ENUMERATION:
            continue
        before, after = (
            {one.value: one for one in each.literals} for each in (old, new)
        )
        old_names, new_names = literal_names(old), literal_names(new)
        python = releases.old_names.types[old.name]
        added = [each for each in new.literals if each.value not in before]
        renames = likely_renames(
            (each for each in old.literals if each.value not in after), added, _kinship
        )
        for each in added:
            yield Change(
                kind="literal-added",
                subject=f"{new.name}.{each.name}",
                new=each.value,
                message="new literal",
            )
        for value, each in before.items():
            subject, name = f"{old.name}.{each.name}", old_names[value]
            if value not in after:
                fate = "has another value" if name in new_names.values() else "is gone"
                message = (
                    "the literal is removed"
                    + "; the enumeration is open, so only the strict schema refuses it"
                    * new.open
                )
                yield Change(
                    kind="literal-removed",
                    subject=subject,
                    old=value,
                    breaking=not new.open,
                    message=message,
                    python=f"{python}.{name} {fate}",
                    hint=renames.get(each.name, ""),
                )
                continue
            yield from deprecation(subject, each.deprecation, after[value].deprecation)
            if name != new_names[value]:
                yield Change(
                    kind="name-changed",
                    subject=subject,
                    old=name,
                    new=new_names[value],
                    message="its Python name differs",
                    python=f"{python}.{name} becomes {python}.{new_names[value]}",
                )


def _kinship(old: Literal, new: Literal) -> float:
    return 0.4 * (
        bool(old.description) and plain(old.description) == plain(new.description)
    )

"""The literals of the enumerations that both releases have."""

from collections.abc import Iterator

from ..metamodel import Classifier, Kind, Literal
from ..naming.python import literal_names
from .changes import Change, Releases
from .renames import likely_renames, same_description
from .types import deprecation


def literals(releases: Releases) -> Iterator[Change]:
    """Find the literals that were added, removed, deprecated or given another Python name."""
    for old, new in releases.types:
        if old.kind is Kind.ENUMERATION and new.kind is Kind.ENUMERATION:
            yield from _compare(old, new, releases.old_names.types[old.name])


def _compare(old: Classifier, new: Classifier, python_type: str) -> Iterator[Change]:
    before = {literal.value: literal for literal in old.literals}
    after = {literal.value: literal for literal in new.literals}
    old_names, new_names = literal_names(old), literal_names(new)
    added = [literal for literal in new.literals if literal.value not in before]
    removed = [literal for literal in old.literals if literal.value not in after]
    renames = likely_renames(removed, added, _kinship)
    for literal in added:
        yield Change(
            kind="literal-added",
            subject=f"{new.name}.{literal.name}",
            new=literal.value,
            message="new literal",
        )
    for value, literal in before.items():
        subject = f"{old.name}.{literal.name}"
        name = old_names[value]
        if value not in after:
            fate = "has another value" if name in new_names.values() else "is gone"
            message = "the literal is removed"
            if new.open:
                message += (
                    "; the enumeration is open, so only the strict schema refuses it"
                )
            yield Change(
                kind="literal-removed",
                subject=subject,
                old=value,
                breaking=not new.open,
                message=message,
                python=f"{python_type}.{name} {fate}",
                hint=renames.get(literal.name, ""),
            )
            continue
        yield from deprecation(subject, literal.deprecation, after[value].deprecation)
        if name != new_names[value]:
            yield Change(
                kind="name-changed",
                subject=subject,
                old=name,
                new=new_names[value],
                message="its Python name differs",
                python=f"{python_type}.{name} becomes {python_type}.{new_names[value]}",
            )


def _kinship(old: Literal, new: Literal) -> float:
    return 0.4 if same_description(old.description, new.description) else 0

"""Compare the literals of the enumerations that both releases have."""

from collections.abc import Iterator
from functools import partial

from ...codegen.naming.python import literal_names
from ...spec.metamodel import Classifier, Kind, Literal
from .changes import Change, ReleasePair
from .renames import likely_renames
from .types import deprecation


def literals(releases: ReleasePair) -> Iterator[Change]:
    """Find the literals that were added, removed, deprecated or given another Python name."""
    for old, new in releases.types:
        if old.kind is Kind.ENUMERATION and new.kind is Kind.ENUMERATION:
            yield from _compare(releases, old, new)


def _compare(
    releases: ReleasePair, old: Classifier, new: Classifier
) -> Iterator[Change]:
    python_type = releases.old_names.types[old.name]
    # An enumeration without literals takes any text, even in the strict schema.
    can_refuse = bool(new.literals) and releases.has_values(old.name)
    first_literals = can_refuse and not old.literals
    before = {literal.value: literal for literal in old.literals}
    after = {literal.value: literal for literal in new.literals}
    old_names, new_names = literal_names(old), literal_names(new)
    added = [literal for literal in new.literals if literal.value not in before]
    removed = [literal for literal in old.literals if literal.value not in after]
    renames = likely_renames(removed, added, partial(_similarity, releases, old.name))
    for literal in added:
        yield Change(
            kind="literal-added",
            subject=f"{new.name}.{literal.name}",
            new=literal.value,
            breaking=first_literals and not new.open,
            breaking_strict=first_literals,
            message="new literal" + ("; there were none" if first_literals else ""),
        )
    for value, literal in before.items():
        subject = f"{old.name}.{literal.name}"
        name = old_names[value]
        if value not in after:
            effect = "has another value" if name in new_names.values() else "is gone"
            message = "the literal is removed"
            if can_refuse and new.open:
                message += (
                    "; the enumeration is open, so only the strict schema refuses it"
                )
            yield Change(
                kind="literal-removed",
                subject=subject,
                old=value,
                breaking=can_refuse and not new.open,
                breaking_strict=can_refuse,
                message=message,
                python=f"{python_type}.{name} {effect}",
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


def _similarity(releases: ReleasePair, owner: str, old: Literal, new: Literal) -> float:
    same_text = releases.same_description(f"{owner}.{old.name}", f"{owner}.{new.name}")
    return 0.4 if same_text else 0

"""Make one finding of those that share a cause."""

from collections.abc import Iterable
from dataclasses import replace

from ...spec.metamodel import Finding

_SUBJECTS_IN_MESSAGE = 3


def merge_by_cause(findings: Iterable[Finding]) -> list[Finding]:
    """Return one finding for each cause, at the place of its first subject."""
    groups: dict[object, list[Finding]] = {}
    for finding in findings:
        key = (finding.rule, finding.cause) if finding.cause else finding
        groups.setdefault(key, []).append(finding)
    return [_merged(group) for group in groups.values()]


def _merged(group: list[Finding]) -> Finding:
    first = group[0]
    if len(group) == 1:
        return first
    names = ", ".join(finding.subject for finding in group[:_SUBJECTS_IN_MESSAGE])
    if len(group) > _SUBJECTS_IN_MESSAGE:
        names += f" and {len(group) - _SUBJECTS_IN_MESSAGE} more"
    message = f"{len(group)} {first.cause} ({names})"
    return replace(first, message=message, parts=tuple(group))

"""Find changes on which the pages and the official schemas disagree."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...spec.metamodel import Finding
from .changes import Change, ReleasePair, defines

# `xsd-element` and `xsd-literal` are absent because a comparison repeats all of those.
_RULES = (
    "xsd-type",
    "xsd-base",
    "xsd-abstract",
    "xsd-element-type",
    "xsd-untyped",
    "xsd-bounds",
    "xsd-openness",
)
_PLACE_IN_SCHEMA = re.compile(r" in .+:[0-9]+$")


def disagreements(
    releases: ReleasePair,
    changes: Sequence[Change],
    old_findings: Sequence[Finding] | None,
    new_findings: Sequence[Finding] | None,
) -> Iterator[Finding]:
    """Warn where a page differs from its schema in one release, and not so in the other.

    The findings are those of linking each release, or None if it had no schema.
    """
    old, new = releases.old, releases.new
    changed = {change.subject for change in changes}
    for model, findings, others in (
        (old, old_findings, new_findings),
        (new, new_findings, old_findings),
    ):
        in_both = {_without_place(finding) for finding in others or ()}
        for finding in findings or ():
            subject = finding.subject
            if finding.rule not in _RULES or _without_place(finding) in in_both:
                continue
            # One schema alone does not show that the schemas changed.
            if others is None and subject not in changed:
                continue
            # Skip removed members and those of a new class, which are reported as changes anyway.
            owner = subject.partition(".")[0]
            if finding.rule == "xsd-type" or (
                defines(old, owner) and defines(new, subject)
            ):
                message = f"pages and schemas disagree about a change: in {model.title}, {finding.message}"
                if finding.rule == "xsd-untyped" and model is old:
                    message += ", so an old document may hold anything there"
                yield replace(finding, message=message)


def _without_place(finding: Finding) -> str:
    return _PLACE_IN_SCHEMA.sub("", finding.message)

"""`vecgen audit`."""

from collections.abc import Sequence
from dataclasses import dataclass
from fnmatch import filter as matching
from pathlib import Path
from typing import Literal, Unpack

from ..auditing import baseline as baselines
from ..auditing.auditor import audit_releases
from ..auditing.catalogue import RULES
from ..metamodel import Finding, InputError, Severity, suggestion
from ..report import audit as report
from .inputs import Reading, StrPath, locate
from .loading import link_releases


@dataclass(frozen=True)
class Audit:
    releases: tuple[str, ...]
    findings: tuple[Finding, ...]
    """Errors first, then by rule, file and line."""
    hidden: tuple[Finding, ...]
    """Those that the baseline knows."""
    selected: frozenset[str]

    def fails(self, on: Literal["error", "warning"] = "error") -> bool:
        return any(
            each.severity in (Severity.ERROR, Severity(on)) for each in self.findings
        )

    def to_text(self, *, notes: bool = False) -> str:
        return report.as_text(
            self.findings,
            RULES if notes else self.selected,
            self.releases,
            len(self.hidden),
        )

    def to_json(self) -> str:
        return report.as_json(self.findings)

    def to_sarif(self, *, notes: bool = False) -> str:
        return report.as_sarif(self.findings, RULES if notes else self.selected)


def audit(
    source: StrPath | None = None,
    *,
    select: Sequence[str] = (),
    ignore: Sequence[str] = (),
    baseline: StrPath | None = None,
    write_baseline: StrPath | None = None,
    **options: Unpack[Reading],
) -> Audit:
    """Check the pages of each release in `source`. A flaw in them is a finding, not an exception.

    `select` and `ignore` take rule names, or patterns such as `xsd-*`. `write_baseline` records
    every finding, which then counts as known.
    """
    selected = _rules(select)
    active = (selected or RULES.keys()) - _rules(ignore)
    known = (
        baselines.read_baseline(Path(baseline))
        if baseline and not write_baseline
        else set()
    )
    inputs = locate(source, options)
    if inputs.is_stored_model:
        raise InputError(
            f"{inputs.source}: an audit needs the pages, and a stored model has none"
        )
    releases, loose = link_releases(inputs, adopt_strays=True)
    findings = [each for each in audit_releases(releases, loose) if each.rule in active]
    if write_baseline:
        baselines.write_baseline(Path(write_baseline), findings)
        known = {(each.rule, each.subject) for each in findings}
    return Audit(
        tuple(each.model.name for each in releases),
        tuple(each for each in findings if (each.rule, each.subject) not in known),
        tuple(each for each in findings if (each.rule, each.subject) in known),
        frozenset(selected),
    )


def _rules(patterns: Sequence[str]) -> set[str]:
    found = set()
    for pattern in (
        ",".join([patterns] if isinstance(patterns, str) else patterns)
        .replace(",", " ")
        .split()
    ):
        if not matching(RULES, pattern):
            raise InputError(
                f'there is no audit rule "{pattern}"{suggestion(pattern, RULES)}'
            )
        found.update(matching(RULES, pattern))
    return found

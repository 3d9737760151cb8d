"""`vecgen audit`."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, Unpack

from ...common import baselines
from ...common.paths import StrPath
from ...common.rule_patterns import matching_rules
from ...spec.link_source import link_releases
from ...spec.locate_source import locate_all
from ...spec.metamodel import Finding, InputError, Severity
from ...spec.options import ReadOptions, Sources
from . import report
from .auditor import audit_releases
from .catalogue import RULES
from .causes import merge_by_cause
from .ontology import against_ontologies


@dataclass(frozen=True)
class Audit:
    """The result of `audit`."""

    releases: tuple[str, ...]
    findings: tuple[Finding, ...]
    """One for each cause. Errors first, then by rule, file and line."""
    hidden: tuple[Finding, ...]
    """Those that the baseline knows, one for each subject."""
    selected: frozenset[str]
    """The rules that were asked for by name. Their notes are listed in full."""

    def fails(self, on: Literal["error", "warning"] = "error") -> bool:
        """Tell whether any finding is at least as severe as `on`."""
        failing = (Severity.ERROR, Severity(on))
        return any(finding.severity in failing for finding in self.findings)

    def to_text(self, *, notes: bool = False) -> str:
        """Format the findings for a terminal. Without `notes`, notes are only counted."""
        return report.as_text(
            self.findings,
            RULES if notes else self.selected,
            self.releases,
            len(self.hidden),
        )

    def to_json(self) -> str:
        """Format all findings as JSON."""
        return report.as_json(self.findings)

    def to_sarif(self, *, notes: bool = False) -> str:
        """Format the findings as SARIF, for code scanning."""
        return report.as_sarif(self.findings, RULES if notes else self.selected)


def audit(
    source: Sources = None,
    *,
    select: Sequence[str] = (),
    ignore: Sequence[str] = (),
    baseline: StrPath | None = None,
    write_baseline: StrPath | None = None,
    **options: Unpack[ReadOptions],
) -> Audit:
    """Check the pages of each release in `source`. A flaw in them is a finding, not an exception.

    `select` and `ignore` take rule names, or patterns such as `xsd-*`. `write_baseline` records
    every finding, which then counts as known.
    """
    selected = matching_rules(select, RULES, "audit rule")
    active = (selected or RULES.keys()) - matching_rules(ignore, RULES, "audit rule")
    known = set()
    if baseline and not write_baseline:
        known = baselines.read_baseline(Path(baseline))
    releases = []
    file_findings = []
    for inputs in locate_all(source, options, built_in="never"):
        if inputs.is_stored_model:
            raise InputError(
                f"{inputs.source}: an audit needs the pages, and a stored model has none"
            )
        linked, strays = link_releases(inputs, regroup_mislabelled=True, tailored=False)
        releases += linked
        if not inputs.pages_only:
            for release in linked:
                strays += against_ontologies(release, inputs.inventory.others)
        file_findings += strays
    findings = [
        finding
        for finding in audit_releases(releases, file_findings)
        if finding.rule in active
    ]
    if write_baseline:
        baselines.write_baseline(Path(write_baseline), findings)
        known = {(finding.rule, finding.subject) for finding in findings}
    # Apply the baseline before merging, so that a new subject with a known cause is reported.
    new: list[Finding] = []
    hidden: list[Finding] = []
    for finding in findings:
        if (finding.rule, finding.subject) in known:
            hidden.append(finding)
        else:
            new.append(finding)
    return Audit(
        tuple(release.model.name for release in releases),
        tuple(merge_by_cause(new)),
        tuple(hidden),
        frozenset(selected),
    )

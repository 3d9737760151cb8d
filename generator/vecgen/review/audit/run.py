"""`vecgen audit`."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, Unpack

from ...common import baselines
from ...common.findings import CALL
from ...common.paths import StrPath
from ...common.rule_patterns import matching_rules, unused_rule_options
from ...spec.link.linker import Linked
from ...spec.link_source import link_releases, standards_passed_over
from ...spec.locate_source import locate_all
from ...spec.metamodel import Finding, InputError, Origin, Severity
from ...spec.options import ReadOptions, Sources
from ...spec.unused_options import unused_overlays, unused_source_options
from . import report
from .auditor import audit_releases
from .catalogue import RULES
from .causes import merge_by_cause
from .lines import at_their_cells
from .ontology import against_ontologies


@dataclass(frozen=True)
class Audit:
    """The result of `audit`."""

    releases: tuple[str, ...]
    findings: tuple[Finding, ...]
    """One for each cause. The worst come first, and then they go by file and line."""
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

    def to_github(self, *, notes: bool = False) -> str:
        """Format the findings as annotations for GitHub Actions, and then the totals."""
        return report.as_github(
            self.findings,
            RULES if notes else self.selected,
            self.releases,
            len(self.hidden),
        )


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
    ignored = matching_rules(ignore, RULES, "audit rule")
    active = (selected or RULES.keys()) - ignored
    known = set()
    if baseline and not write_baseline:
        known = baselines.read_baseline(Path(baseline))
    releases = []
    file_findings = []
    if options.get("built_in"):
        raise InputError(
            "a built-in release has no pages to audit; leave out --built-in"
        )
    sources = locate_all(source, options, built_in="never")
    for inputs in sources:
        if inputs.is_stored_model:
            raise InputError(
                f"{inputs.source}: an audit needs the pages, and a stored model has none"
            )
        linked, strays = link_releases(inputs, regroup_mislabelled=True, tailored=False)
        releases += linked
        if not inputs.pages_only:
            for release in linked:
                differences = against_ontologies(release, inputs.inventory.others)
                strays += at_their_cells(release.pages, differences)
        file_findings += strays
    findings = [
        finding
        for finding in audit_releases(releases, file_findings)
        if finding.rule in active
    ]
    # These say what the audit is worth, so neither `select` nor a baseline hides them.
    standards = [release.model.standard for release in releases]
    applicable = _applicable(active, releases)
    of_the_call = [
        *unused_overlays(
            sources[0].overlays, standards, standards_passed_over(sources)
        ),
        *unused_source_options(sources, options),
        *unused_rule_options(applicable, bool(baseline), bool(write_baseline)),
    ]
    if source is None:
        of_the_call.append(_only_the_excerpt())
    if applicable:
        of_the_call = [each for each in of_the_call if each.rule not in ignored]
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
        tuple(sorted([*merge_by_cause(new), *of_the_call], key=_rule_order)),
        tuple(hidden),
        frozenset(selected),
    )


def _applicable(rules: set[str], releases: list[Linked]) -> set[str]:
    """Leave out the rules that compare pages with a schema, if no release has both."""
    if any(each.official.types and not each.pages.from_schema for each in releases):
        return rules
    return {rule for rule in rules if not rule.startswith("xsd-")}


def _only_the_excerpt() -> Finding:
    message = (
        "none of your pages was checked, only the bundled excerpt; "
        "name a SOURCE, or set `source` in [tool.vecgen]"
    )
    return Finding.warning("nothing-checked", "", message, Origin(CALL, 1))


def _rule_order(finding: Finding) -> tuple[int, int]:
    return list(Severity).index(finding.severity), list(RULES).index(finding.rule)

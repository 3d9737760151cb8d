"""The rules that `--select` and `--ignore` name."""

import fnmatch
from collections.abc import Collection, Sequence

from .findings import Finding, InputError, suggestion, unused_option


def unused_rule_options(
    active: Collection[str], has_baseline: bool, writes_baseline: bool
) -> list[Finding]:
    """Warn if no rule is left to check, or if a baseline is both given and written."""
    findings = []
    if not active:
        reason = "--select and --ignore leave no rule that applies to this input"
        findings.append(unused_option("checking", reason))
    if has_baseline and writes_baseline:
        reason = "--write-baseline records all that is found now, and nothing else"
        findings.append(unused_option("--baseline", reason))
    return findings


def matching_rules(
    patterns: Sequence[str], rules: Collection[str], noun: str
) -> set[str]:
    """The rules that the patterns match. One string may hold several, parted by commas."""
    text = patterns if isinstance(patterns, str) else " ".join(patterns)
    found = set()
    for pattern in text.replace(",", " ").split():
        matches = fnmatch.filter(rules, pattern)
        if not matches:
            raise InputError(
                f'there is no {noun} "{pattern}"{suggestion(pattern, rules)}'
            )
        found.update(matches)
    return found

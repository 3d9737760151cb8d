"""The verdicts on documents as text, SARIF or annotations."""

from collections.abc import Mapping, Sequence

from ...common.annotations import github_annotations
from ...common.sarif import sarif_log
from ...common.terminal import printable
from ...runtime.problems import Problem, by_cause, more_like_it
from ...runtime.validate.files import Verdict
from ...runtime.validate.reports import skipped_lines, summary
from ..opening.errors import as_finding

_QUOTED_WIDTH = 140
_COLORS = {
    "error": "1;31",
    "invalid": "1;31",
    "unreadable": "1;31",
    "warning": "1;33",
    "valid": "1;32",
    "aside": "2",
}


def as_text(
    verdicts: Sequence[Verdict], problems: Sequence[Problem], hidden: int, color: bool
) -> str:
    """Format each file with its release, and the first problem of each cause."""

    def painted(text: str, style: str = "") -> str:
        return f"\x1b[{_COLORS[style or text]}m{text}\x1b[0m" if color else text

    def entry(problem: Problem) -> str:
        place = printable(f"{problem.file}:{problem.line}")
        rule = painted(f"[{problem.rule}]", "aside")
        return (
            f"{place}: {painted(problem.severity)}: {printable(problem.message)} {rule}"
        )

    lines = []
    for verdict in verdicts:
        if verdict.status == "skipped":
            continue
        lines.append(
            f"{printable(verdict.file)}: {painted(verdict.status)}{_taken_for(verdict)}"
        )
        for group in by_cause(verdict.problems):
            first = group[0]
            lines.append(f"  {entry(first)}")
            if quoted := _quoted(verdict.lines.get(first.line or 0, "")):
                lines.append(f"    {painted(f'{first.line} |', 'aside')} {quoted}")
            if len(group) > 1:
                lines.append(f"    {more_like_it(group)}")
    lines += map(printable, skipped_lines(verdicts))
    shown = {id(problem) for verdict in verdicts for problem in verdict.problems}
    lines += (entry(problem) for problem in problems if id(problem) not in shown)
    totals = summary(verdicts, problems)
    if hidden:
        totals += f"; {hidden} more in the baseline"
    return "\n".join([*lines, totals]) + "\n"


def as_sarif(problems: Sequence[Problem], texts: Mapping[str, str]) -> str:
    """Format every problem. For a rule that `texts` lacks, the start of its message is the text."""
    findings = [as_finding(problem) for problem in problems]
    stated = {problem.rule: problem.message.partition(": ")[0] for problem in problems}
    return sarif_log(findings, {**stated, **texts})


def as_github(verdicts: Sequence[Verdict], problems: Sequence[Problem]) -> str:
    """Format every problem as an annotation, and then the totals."""
    annotations = github_annotations(map(as_finding, problems))
    return f"{annotations}{summary(verdicts, problems)}\n"


def _taken_for(verdict: Verdict) -> str:
    if not verdict.release:
        return ""
    remark = f" ({printable(verdict.remark)})" if verdict.remark else ""
    return f" as {verdict.release}{remark}"


def _quoted(line: str) -> str:
    text = printable(line.strip())
    return text if len(text) <= _QUOTED_WIDTH else text[:_QUOTED_WIDTH] + "..."

"""Read the `rules` of a profile or an overlay."""

import re

from ..metamodel import Rule, Severity
from ..readers.yaml_nodes import YamlNode

_COMMON = (
    "text",
    "from",
    "cue",
    "stated-in",
    "kind",
    "on",
    "when",
    "unless",
    "alike",
    "severity",
)
KINDS = {
    "absent": ("members",),
    "ascending": ("members",),
    "at-least-one": ("members",),
    "chain": ("members", "with"),
    "connected": ("members", "with"),
    "count": ("members", "with", "values?", "minimum?", "maximum?"),
    "covers": ("members", "with"),
    "equal": ("members", "with"),
    "identifiers": ("members", "except?"),
    "key": ("by", "count-absent?"),
    "may-repeat": ("members",),
    "mutually-exclusive": ("members",),
    "names-class": ("members", "with", "suffix?"),
    "one-of": ("members", "values?", "family?"),
    "one-per-class": ("members", "except?"),
    "pattern": ("members", "pattern"),
    "range": ("members", "minimum?", "maximum?"),
    "repeats": ("members", "with", "more-at-ends?"),
    "same-by-key": ("by", "members"),
    "same-class": ("members",),
    "unique": ("by", "members?", "count-absent?"),
    "within": ("members", "with"),
}
"""Each kind's own keys. Those with a question mark may be left out."""


def read_rule(name: str, node: YamlNode) -> Rule | None:
    """Read one rule, or raise YamlError. A rule that is switched off gives None."""
    if not re.fullmatch(r"[A-Za-z0-9][\w.-]*", name, re.ASCII):
        raise node.error(f'"{name[:60]}" cannot name a rule; use letters, digits and -')
    if node.is_word("off"):
        return None
    kind = node.mapping().get("kind")
    if kind is None:
        raise node.error(f'the rule {name} needs a "kind": {", ".join(KINDS)}')
    own = KINDS[kind.choice(KINDS)]
    entries = node.mapping([*_COMMON, *(key.rstrip("?") for key in own)])
    for key in ("from", *own):
        if not key.endswith("?") and not entries[key].texts():
            raise node.error(f'the rule {name} needs "{key}"')
    minimum = _optional_number(entries["minimum"])
    maximum = _optional_number(entries["maximum"])
    if kind.text() == "range" and minimum is None and maximum is None:
        raise node.error(f'the rule {name} needs "minimum" or "maximum"')
    family = entries["family"].mapping(("class", "without"))
    has_values = entries["values"].texts() or family["class"].text()
    if kind.text() == "one-of" and not has_values:
        raise node.error(f'the rule {name} needs "values"')
    if kind.text() == "count" and not has_values and minimum is maximum is None:
        raise node.error(f'the rule {name} needs "values", "minimum" or "maximum"')
    subject = entries["from"].text()
    return Rule(
        name=name,
        kind=kind.text(),
        subject=subject,
        on=entries["on"].text() or subject.partition(".")[0],
        text=" ".join(entries["text"].text().split()),
        severity=_severity(entries.get("severity")),
        when=_conditions(entries["when"]),
        unless=_conditions(entries["unless"]),
        members=entries["members"].texts(),
        by=entries["by"].texts() or entries["with"].texts(),
        values=entries["values"].texts() or entries["except"].texts(),
        pattern=_regular_expression(entries["pattern"]),
        minimum=minimum,
        maximum=maximum,
        count_absent="count-absent" in entries and entries["count-absent"].flag(),
        more_at_ends=_count(entries["more-at-ends"]),
        alike=entries["alike"].texts(),
        cue=_regular_expression(entries["cue"]),
        stated_in=entries["stated-in"].texts(),
        family=family["class"].text(),
        family_suffix=family["without"].text() or entries["suffix"].text(),
        origin=node.origin,
    )


def _conditions(node: YamlNode) -> tuple[tuple[str, tuple[str, ...]], ...]:
    return tuple((path, values.texts()) for path, values in node.mapping().items())


def _severity(node: YamlNode | None) -> Severity:
    if node is None:
        return Severity.ERROR
    return Severity(node.choice(("error", "warning")))


def _optional_number(node: YamlNode) -> float | None:
    return None if node.empty else node.number()


def _regular_expression(node: YamlNode) -> str:
    try:
        re.compile(node.text())
    except (re.error, OverflowError, RecursionError) as error:
        raise node.error(f"no regular expression: {error}") from None
    return node.text()


def _count(node: YamlNode) -> int:
    if node.empty:
        return 0
    if not re.fullmatch("[0-9]{1,9}", node.text()):
        raise node.error("expected a whole number, 0 or more")
    return int(node.text())

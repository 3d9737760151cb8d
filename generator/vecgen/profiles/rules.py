"""The `rules` of a profile or an overlay."""

import re

from ..metamodel import Rule, Severity
from ..readers.yaml_nodes import Node

_COMMON = ("text", "from", "kind", "on", "when", "severity")
KINDS = {
    "absent": ("members",),
    "ascending": ("members",),
    "at-least-one": ("members",),
    "covers": ("members", "with"),
    "equal": ("members", "with"),
    "key": ("by",),
    "may-repeat": ("members",),
    "mutually-exclusive": ("members",),
    "one-of": ("members", "values"),
    "pattern": ("members", "pattern"),
    "range": ("members", "minimum?", "maximum?"),
    "repeats": ("members", "with"),
    "same-class": ("members",),
    "unique": ("by", "members?"),
}
"""Each kind's own keys. Those with a question mark may be left out."""


def read_rule(name: str, node: Node) -> Rule | None:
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
    minimum, maximum = (
        None if entries[key].empty else entries[key].number()
        for key in ("minimum", "maximum")
    )
    if kind.text() == "range" and minimum is None and maximum is None:
        raise node.error(f'the rule {name} needs "minimum" or "maximum"')
    try:
        re.compile(entries["pattern"].text())
    except (re.error, OverflowError, RecursionError) as error:
        raise entries["pattern"].error(f"no regular expression: {error}") from None
    subject = entries["from"].text()
    return Rule(
        name=name,
        kind=kind.text(),
        subject=subject,
        on=entries["on"].text() or subject.partition(".")[0],
        text=" ".join(entries["text"].text().split()),
        severity=(
            Severity(entries["severity"].choice(("error", "warning")))
            if "severity" in entries
            else Severity.ERROR
        ),
        when=tuple(
            (path, values.texts()) for path, values in entries["when"].mapping().items()
        ),
        members=entries["members"].texts(),
        by=entries["by"].texts() or entries["with"].texts(),
        values=entries["values"].texts(),
        pattern=entries["pattern"].text(),
        minimum=minimum,
        maximum=maximum,
        origin=node.origin,
    )

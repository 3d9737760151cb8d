"""The rules and identities that `validate` and `compare` work from."""

from ...metamodel import Rule
from ...metamodel.paths import by_starts, follow
from ...naming.python import Names
from .syntax import Group, string
from .tables import Item, call, listing


def rule_tables(names: Names) -> dict[str, Group]:
    model = names.model

    def field(owner: str, entry: str) -> str:
        name, equals, default = entry.partition("=")
        return _path(names, owner, name) + equals + default

    identity: list[Item] = [
        Group(
            f"{string(owner)}: [", [string(field(owner, each)) for each in members], "]"
        )
        for owner, members in model.identity
    ]
    items = [
        f"{string(owner)}: {string(member and field(owner, member))}"
        for owner, member in model.items
    ]
    return {
        "rules": Group(
            "RULES: list[Rule] = [",
            [_rule(each, names) for each in model.rules if each.kind != "may-repeat"],
            "]",
        ),
        "identity": Group("IDENTITY: dict[str, list[str]] = {", identity, "}"),
        "items": Group("ITEMS: dict[str, str] = {", items, "}"),
    }


def _path(names: Names, start: str, path: str) -> str:
    steps = follow(names.model, start, path)
    return ".".join(
        (
            names.field(step.member) + "*" * step.repeated
            if step.member
            else f"({step.type})"
        )
        for step in steps
    )


def _rule(rule: Rule, names: Names) -> Group:
    def texts(values: list[str]) -> Group | None:
        return listing([string(each) for each in values]) if values else None

    start = by_starts(names.model, rule)[0]
    when = [
        Group(
            f"{string(_path(names, rule.on, path))}: [",
            [string(each) for each in values],
            "]",
        )
        for path, values in rule.when
    ]
    return call(
        "Rule",
        *map(string, (rule.name, rule.kind, rule.on, rule.text)),
        warning=rule.severity == "warning",
        when=when and Group("{", when, "}"),
        members=texts([_path(names, rule.on, each) for each in rule.members]),
        by=texts([_path(names, start, each) for each in rule.by]),
        values=texts(list(rule.values)),
        pattern=rule.pattern,
        minimum=rule.minimum,
        maximum=rule.maximum,
    )

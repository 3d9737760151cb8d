"""The rules and identities that `validate` and `compare` work from."""

from ...runtime.member_paths import parse_path
from ...runtime.objects.display import PLACEHOLDER
from ...runtime.validate.rules import Rule as RuntimeRule
from ...spec.metamodel import Rule
from ...spec.metamodel.paths import by_starts, follow, identifiers
from ..naming.python import Names
from .calls import Call, assignment


def rule_tables(names: Names) -> dict[str, str]:
    """Write the tables of `_rules.py`, by the template's names for them."""
    model = names.model
    rules = [_rule(rule, names) for rule in model.rules if rule.kind != "may-repeat"]
    identity = {
        owner: [_field(names, owner, entry) for entry in entries]
        for owner, entries in model.identity
    }
    items = {
        owner: _field(names, owner, member) if member else ""
        for owner, member in model.items
    }
    omitted = dict(model.omitted_rules)
    if model.assertions:
        omitted["assertion"] = (
            "XPath needs a library, so only `vecgen validate` checks the assertions"
        )
    return {
        "rules": assignment("RULES: list[Rule]", rules),
        "omitted": assignment("OMITTED: dict[str, str]", omitted),
        "identity": assignment("IDENTITY: dict[str, list[str]]", identity),
        "items": assignment("ITEMS: dict[str, str]", items),
        "display": assignment("DISPLAY: dict[str, list[str]]", _display(names)),
        "symbols": assignment("SYMBOLS: dict[str, dict[str, str]]", _symbols(names)),
        "instances": assignment(
            "INSTANCES: dict[str, list[str]]",
            {key: list(texts) for key, texts in model.instances},
        ),
        "nouns": assignment("NOUNS: dict[str, str]", _nouns(names)),
    }


def _display(names: Names) -> dict[str, list[str]]:
    def translated(owner: str, template: str) -> str:
        return PLACEHOLDER.sub(
            lambda found: f"{{{found[1]}{_path(names, owner, found[2])}}}", template
        )

    return {
        names.types[owner]: [translated(owner, template) for template in templates]
        for owner, templates in names.model.display
    }


def _symbols(names: Names) -> dict[str, dict[str, str]]:
    """For each class that has templates, the symbols of the literals that it can hold."""
    model, symbols = names.model, dict(names.model.symbols)
    found = {}
    for owner, _ in model.display:
        own = {
            literal.value: symbols[literal.value]
            for member in model.members(owner)
            for literal in model[member.type].literals
            if literal.value in symbols
        }
        if own:
            found[names.types[owner]] = own
    return found


def _nouns(names: Names) -> dict[str, str]:
    """The symbols that stand for classes. A class without one takes that of its nearest base."""
    model, symbols = names.model, dict(names.model.symbols)
    return {
        classifier.name: symbols[base.name]
        for classifier in model.classes
        for base in model.lineage(classifier.name)
        if base.name in symbols
    }


def _field(names: Names, owner: str, entry: str) -> str:
    """Translate `member` or `member=default` to the Python name."""
    name, equals, default = entry.partition("=")
    return _path(names, owner, name) + equals + default


def _path(names: Names, start: str, path: str) -> str:
    """Translate a dotted path of members to Python names."""
    parts = []
    resolved_steps = follow(names.model, start, path)
    for step, resolved in zip(parse_path(path), resolved_steps, strict=True):
        field = names.field(resolved.member) if resolved.member else ""
        parts.append(str(step._replace(member=field)))
    return ".".join(parts)


def _members(rule: Rule, names: Names) -> list[str]:
    if rule.kind == "identifiers":
        fields = {names.field(member) for member in identifiers(names.model, rule)}
        return sorted(fields)
    return [_path(names, rule.on, path) for path in rule.members]


def _rule(rule: Rule, names: Names) -> Call:
    start = by_starts(names.model, rule)[0]
    return Call(
        RuntimeRule,
        rule.name,
        rule.kind,
        rule.on,
        rule.text,
        warning=rule.severity == "warning",
        when={_path(names, rule.on, path): list(values) for path, values in rule.when},
        unless={
            _path(names, rule.on, path): list(values) for path, values in rule.unless
        },
        members=_members(rule, names),
        by=[_path(names, start, path) for path in rule.by],
        values=list(rule.values),
        pattern=rule.pattern,
        minimum=rule.minimum,
        maximum=rule.maximum,
        count_absent=rule.count_absent,
        more_at_ends=rule.more_at_ends,
        alike=[_path(names, rule.on, path) for path in rule.alike],
        suffix=rule.family_suffix if rule.kind == "names-class" else "",
    )

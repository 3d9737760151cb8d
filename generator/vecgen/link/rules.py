"""The rules and identities of a profile or overlay that a release has the members for."""

from dataclasses import replace

from ..metamodel import Finding, Model, Rule, Source, suggestion
from ..metamodel.paths import by_starts, follow, require_class
from ..profiles.profile import Profile

_NUMERIC_KINDS = ("range", "ascending")


def add_rules(
    model: Model, profile: Profile, stated: list[Rule], findings: list[Finding]
) -> Model:
    """Return the model with the rules, identities and versioned items that apply to it.

    `stated` are the rules that a page reader took from the pages themselves.
    """
    rules = []
    for rule in ({rule.name: rule for rule in stated} | profile.rules).values():
        if rule is None:
            continue
        try:
            _check(model, rule)
            rules.append(rule)
        except LookupError as error:
            if rule.origin.source is Source.PAGE:
                findings.append(
                    Finding.note(
                        "unread-sentence",
                        rule.subject,
                        f"nothing enforces this sentence: {error}",
                        rule.origin,
                    )
                )
            elif rule.origin.source is Source.OVERLAY:
                findings.append(
                    Finding.warning(
                        "unused-overlay",
                        rule.subject,
                        f"the rule {rule.name} does not apply to {model.title}: {error}",
                        rule.origin,
                    )
                )
    identity = {
        classifier.name: members
        for classifier in model.classes
        if (members := _identity(model, profile, classifier.name))
    }
    items = (
        (name, member if model.member(name, member) else "")
        for name, member in profile.items.items()
        if identity.get(name)
    )
    return replace(
        model,
        rules=tuple(rules),
        identity=tuple(identity.items()),
        items=tuple(items),
    )


def _identity(model: Model, profile: Profile, name: str) -> tuple[str, ...]:
    """The nearest identity in a class's lineage for which the class has all the members."""
    nearest_first = [classifier.name for classifier in reversed(model.lineage(name))]
    for key in (*nearest_first, "*"):
        members = profile.identity.get(key)
        # `exponent=1` names the member `exponent`, and its default.
        if members is not None and all(
            model.member(name, member.partition("=")[0]) for member in members
        ):
            return members
    return ()


def _check(model: Model, rule: Rule) -> None:
    """Raise LookupError if the release lacks something that the rule names."""
    require_class(model, rule.on)
    owner, _, part = rule.subject.partition(".")
    if owner not in model.by_name:
        raise LookupError(f"there is no type {owner}{suggestion(owner, model.by_name)}")
    if (
        part
        and not model.member(owner, part)
        and all(part != literal.name for literal in model[owner].literals)
    ):
        raise LookupError(
            f"{owner} has no member {part}{suggestion(part, (member.name for member in model.members(owner)))}"
        )
    for path, _ in rule.when:
        follow(model, rule.on, path)
    ends = [follow(model, rule.on, path)[-1].type for path in rule.members]
    if rule.kind in _NUMERIC_KINDS and any(
        model[end].xml_type not in ("integer", "double") for end in ends
    ):
        raise LookupError(f"a rule of the kind {rule.kind} needs numbers")
    for path in rule.by:
        meanings = {
            tuple(follow(model, start, path)) for start in by_starts(model, rule)
        }
        if len(meanings) > 1:
            raise LookupError(f"{path} is not the same member in each of the lists")

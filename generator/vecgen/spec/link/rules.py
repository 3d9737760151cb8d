"""Give a model those rules and identities of its profile that apply to the release."""

from collections.abc import Iterator
from dataclasses import replace

from ...runtime.objects.display import PLACEHOLDER
from ..metamodel import Finding, IdsInText, Model, Rule, Severity, Source
from ..profiles.profile import Profile
from .page_sets import Cues
from .rule_fitting import NoDescription, NotStated, fit_rule

_KINDS_AGAINST_DUPLICATES = ("identifiers", "key", "same-by-key", "unique")


def add_rules(
    model: Model,
    profile: Profile,
    stated: list[Rule],
    findings: list[Finding],
    cues: Cues | None = None,
) -> Model:
    """Return the model with the rules, identities and versioned items that apply to it.

    `stated` are the rules that a page reader took from the pages themselves.
    """
    rules = []
    omitted = []
    # These problems are reported already. Do not repeat them for each rule that they break.
    cause_is_known = model.excerpt or any(
        finding.severity is Severity.ERROR
        or finding.rule in ("absent-pages", "untyped-references")
        for finding in findings
    )
    for rule in ({rule.name: rule for rule in stated} | profile.rules).values():
        if rule is None:
            continue
        try:
            rules.append(fit_rule(model, _with_placeholders(rule, profile), cues))
        except LookupError as error:
            reason = str(error)
            if rule.cue and not isinstance(error, NotStated | NoDescription):
                reason = f"it is stated, but cannot be checked: {error}"
            omitted.append((rule.name, reason))
            if finding := _omission(model, rule, error, cause_is_known):
                findings.append(finding)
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
        omitted_rules=tuple(omitted),
        identity=tuple(identity.items()),
        items=tuple(items),
        instances=_instances(model, profile),
        ids_in_text=tuple(
            each for each in profile.ids_in_text.values() if _fits(model, each)
        ),
        display=tuple(_display(model, profile)),
        symbols=tuple(profile.symbols.items()),
    )


def _fits(model: Model, text: IdsInText) -> bool:
    """Return whether the release has all that the statement about a text names."""
    members = [(text.on, text.member), (text.on, text.when), (text.names, text.or_by)]
    return text.names in model.by_name and all(
        model.member(class_, member) for class_, member in members if member
    )


def _instances(
    model: Model, profile: Profile
) -> tuple[tuple[str, tuple[str, ...]], ...]:
    """Return the facts for `instantiate`, unless the release lacks what it cannot do without."""
    first = {key: texts[0] for key, texts in profile.instances.items() if texts}
    needed = [("occurrence", member) for member in ("name", "part", "roles")]
    needed.append(("of-part", "described-part"))
    if first.get("specification") in model.by_name and all(
        model.member(first.get(c, ""), first.get(m, "")) for c, m in needed
    ):
        return tuple(profile.instances.items())
    return ()


def _with_placeholders(rule: Rule, profile: Profile) -> Rule:
    """Let a rule against duplicates skip the texts that stand for a missing value."""
    # With `count_absent`, two missing values are duplicates.
    if rule.kind not in _KINDS_AGAINST_DUPLICATES or rule.count_absent:
        return rule
    return replace(rule, values=(*rule.values, *profile.placeholders))


def _display(model: Model, profile: Profile) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Yield the templates whose members the release has."""
    for name, templates in profile.display.items():
        fitting = [
            template
            for template in templates
            if all(
                model.member(name, member)
                for _, member in PLACEHOLDER.findall(template)
            )
        ]
        if fitting and name in model.by_name:
            yield name, tuple(fitting)


def _identity(model: Model, profile: Profile, name: str) -> tuple[str, ...]:
    """Return the nearest identity in a class's lineage for which the class has all the members."""
    nearest_first = [classifier.name for classifier in reversed(model.lineage(name))]
    for key in (*nearest_first, "*"):
        members = profile.identity.get(key)
        # `exponent=1` names the member `exponent`, and its default.
        if members is not None and all(
            model.member(name, member.partition("=")[0]) for member in members
        ):
            return members
    return ()


def _omission(
    model: Model, rule: Rule, error: LookupError, cause_is_known: bool
) -> Finding | None:
    """Return the finding for a rule that was left out, unless it is meant for another release."""
    if rule.origin.source is Source.PAGE:
        message = f"nothing enforces this sentence: {error}"
        return Finding.note("unread-sentence", rule.subject, message, rule.origin)
    if isinstance(error, NoDescription):
        message = f"the rule {rule.name} is not checked: {error}"
        return Finding.warning("unused-overlay", rule.subject, message, rule.origin)
    if rule.origin.source is Source.OVERLAY:
        message = f"the rule {rule.name} does not apply to {model.title}: {error}"
        return Finding.warning("unused-overlay", rule.subject, message, rule.origin)
    # A rule without a cue comes from no page, so a release may well lack its members.
    if isinstance(error, NotStated) or not rule.cue or cause_is_known:
        return None
    message = f"the rule {rule.name} is stated, but validate cannot check it: {error}"
    page = model[rule.subject.partition(".")[0]].origin
    return Finding.warning("uncheckable-rule", rule.subject, message, page)

"""Decide whether a release states a rule, and fit the rule to that release's members."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ..metamodel import MemberKind, Model, Prose, Rule, Source, suggestion
from ..metamodel.paths import by_starts, find_member, follow, identifiers, require_class
from ..metamodel.prose import plain
from .page_sets import Cues

_NUMERIC_KINDS = ("range", "ascending")


class NotStated(LookupError):
    """The release lacks the description that a rule comes from, or it says something else."""


class NoDescription(LookupError):
    """A rule's cue cannot be matched, since a built-in release has no descriptions."""


def is_cue_in_description(model: Model, rule: Rule) -> bool:
    """Tell whether the release has the rule's subject, with a description that matches the cue."""
    try:
        _, description = _subject(model, rule)
    except NotStated:
        return False
    return bool(re.search(rule.cue, plain(description), re.IGNORECASE))


def fit_rule(model: Model, rule: Rule, cues: Cues | None = None) -> Rule:
    """Return the rule as it applies to a release. `cues` stands in for absent descriptions.

    Raises NotStated if the release does not state it, and LookupError if it does but lacks
    something that the rule names.
    """
    subject, _ = _subject(model, rule)
    if not _is_stated(model, rule, cues):
        raise NotStated(f'the description of {subject} does not match "{rule.cue}"')
    require_class(model, rule.on)
    for path in (*dict(rule.when), *dict(rule.unless), *rule.alike):
        follow(model, rule.on, path)
    if rule.kind == "identifiers":
        if not identifiers(model, rule):
            raise LookupError(f"no class has {' or '.join(rule.members)}")
        return replace(rule, subject=subject)
    members = _present_paths(model, [rule.on], rule.members)
    if rule.kind in _NUMERIC_KINDS:
        for path in members:
            end = model[follow(model, rule.on, path)[-1].type]
            if end.xml_type not in ("integer", "double"):
                raise LookupError(f"a rule of the kind {rule.kind} needs numbers")
    rule = replace(rule, subject=subject, members=members)
    rule = replace(
        rule,
        by=_present_paths(model, by_starts(model, rule), rule.by),
        values=(*rule.values, *_family_names(model, rule)),
    )
    if rule.kind == "within" and _are_never_the_same(model, rule):
        raise NotStated("both sides contain their objects, so they can share none")
    return rule


def _are_never_the_same(model: Model, rule: Rule) -> bool:
    """Tell whether the two sides of a rule end in different compositions, as in a few early releases."""
    ends = [follow(model, rule.on, path)[-1] for path in (*rule.members, *rule.by)]
    members = [end.member for end in ends if end.member and not end.backwards]
    is_contained = all(member.kind is MemberKind.COMPOSITION for member in members)
    return is_contained and len(set(map(id, members))) == len(ends)


def _is_stated(model: Model, rule: Rule, cues: Cues | None) -> bool:
    if not rule.cue or model.version in rule.stated_in:
        return True
    if cues is None:
        return is_cue_in_description(model, rule)
    if (rule.subject, rule.cue) not in cues:
        raise NoDescription(
            f"its cue needs the description of {rule.subject}, and the built-in {model.name} has none; "
            f'run `vecgen fetch {model.name}`, or give the rule "stated-in: [{model.version}]"'
        )
    return cues[rule.subject, rule.cue]


def _subject(model: Model, rule: Rule) -> tuple[str, Prose]:
    """Find a type, member or literal. Return the release's name for it, and its description."""
    subject = rule.subject
    owner, _, part = subject.partition(".")
    if owner not in model.by_name:
        hint = ""
        # Our own rules have no typing errors, and the search for a similar name is slow.
        if rule.origin.source is not Source.PROFILE:
            hint = suggestion(owner, model.by_name)
        raise NotStated(f"there is no type {owner}{hint}")
    if not part:
        return subject, model[owner].description
    if member := find_member(model, owner, part):
        return f"{owner}.{member.name}", member.description
    for literal in model[owner].literals:
        if literal.name == part:
            return subject, literal.description
    hint = suggestion(part, (member.name for member in model.members(owner)))
    raise NotStated(f"{owner} has no member {part}{hint}")


def _present_paths(
    model: Model, starts: Sequence[str], paths: Sequence[str]
) -> tuple[str, ...]:
    """Return the paths that the release has. Those that end in `?` may be lacking, but not all."""
    present = []
    errors = []
    for written in paths:
        path = written.removesuffix("?")
        try:
            signatures = {_signature(model, start, path) for start in starts}
        except LookupError as error:
            if not written.endswith("?"):
                raise
            errors.append(error)
            continue
        if len(signatures) > 1:
            raise LookupError(f"{path} is not the same member in each of the lists")
        present.append(path)
    if errors and not present:
        raise errors[0]
    return tuple(present)


def _signature(model: Model, start: str, path: str) -> tuple[tuple[str, str], ...]:
    """Return the name and type of each step. Two classes may declare the same member."""
    return tuple(
        (step.member.name if step.member else "", step.type)
        for step in follow(model, start, path)
    )


def _family_names(model: Model, rule: Rule) -> list[str]:
    if not rule.family:
        return []
    family = model.family(require_class(model, rule.family))
    return [classifier.name.removesuffix(rule.family_suffix) for classifier in family]

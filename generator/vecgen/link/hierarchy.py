"""Each class's one base, and each union's classes."""

from dataclasses import dataclass, field, replace

from ..metamodel import Finding, Kind
from ..readers.pages import ClassPage
from .context import Context
from .placeholders import ancestors


@dataclass
class Hierarchy:
    bases: dict[str, str] = field(default_factory=dict)
    options: dict[str, list[str]] = field(default_factory=dict)
    """For each union, the classes that belong to it directly or through another union."""
    unions: dict[str, list[str]] = field(default_factory=dict)
    """The other way round."""


def resolve_hierarchy(context: Context) -> Hierarchy:
    pages = {
        name: _listed(context, page) for name, page in sorted(context.pages.items())
    }
    for name in pages:
        _break_cycle(context, pages, name)
    result = Hierarchy(
        options={name: [] for name in pages if context.kinds[name] is Kind.UNION}
    )
    unions = {
        name: replace(
            page, bases=tuple(each for each in page.bases if each in result.options)
        )
        for name, page in pages.items()
    }
    for name, page in pages.items():
        if context.kinds[name] is not Kind.CLASS:
            continue
        result.unions[name] = ancestors(unions, name)
        for union in result.unions[name]:
            result.options[union].append(name)
        classes = [base for base in page.bases if base not in result.options]
        # A base that another one inherits anyway is only listed again.
        nearest = [
            base
            for base in classes
            if not any(base in ancestors(pages, other) for other in classes)
        ]
        if len(nearest) > 1:
            nearest = _choose(context, page, nearest)
        if nearest:
            result.bases[name] = nearest[0]
    return result


def _listed(context: Context, page: ClassPage) -> ClassPage:
    bases = page.bases
    if ruled := context.ruled(page.name).base:
        bases = (
            ruled.value,
            *(each for each in bases if context.kinds.get(each) is Kind.UNION),
        )
    good = [
        each for each in bases if context.kinds.get(each) in (Kind.CLASS, Kind.UNION)
    ]
    if context.kinds[page.name] is Kind.CLASS and len(good) < len(bases):
        wrong = next(each for each in bases if each not in good)
        _report(context, page, "bad-base", f"the base {wrong} is no class")
    return replace(page, bases=tuple(dict.fromkeys(good)))


def _break_cycle(context: Context, pages: dict[str, ClassPage], name: str) -> None:
    above = ancestors(pages, name)
    if name not in above:
        return
    circle = [each for each in above if name in ancestors(pages, each)]
    # The link that its other end does not confirm is the likeliest to be the mistake.
    doubted = [
        each
        for each in circle
        if any(
            base in circle and each not in pages[base].derived
            for base in pages[each].bases
        )
    ]
    culprit = pages[(doubted or [name])[0]]
    start = circle.index(culprit.name)
    _report(
        context,
        culprit,
        "inheritance-cycle",
        "inheritance runs in a cycle: "
        + " -> ".join(circle[start:] + circle[: start + 1]),
    )
    culprit.bases = tuple(base for base in culprit.bases if base not in circle)
    _break_cycle(context, pages, name)


def _choose(context: Context, page: ClassPage, bases: list[str]) -> list[str]:
    official = context.official.types.get(page.name)
    settled = official is not None and official.base in bases
    chosen = (
        official.base
        if official and official.base and settled
        else min(bases, key=context.placeholders.__contains__)
    )
    # A base without a page may be a union, or inherit the other.
    if page.name in context.placeholders or len(set(bases) - context.placeholders) < 2:
        return [chosen]
    message = (
        f"{page.name} has the unrelated bases {' and '.join(bases)}, and XML allows one"
    )
    remedy = (
        f"the official schema takes {chosen}" if settled else "name it in an overlay"
    )
    _report(
        context,
        page,
        "bad-base",
        f"{message}; {remedy}",
        fatal=not settled,
    )
    return [chosen]


def _report(
    context: Context, page: ClassPage, rule: str, message: str, *, fatal: bool = True
) -> None:
    at = page.general.get("baseclassifier", page.origin)
    context.findings.append(Finding.error(rule, page.name, message, at, fatal=fatal))

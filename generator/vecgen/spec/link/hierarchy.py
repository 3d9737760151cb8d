"""Work out the base of each class, and the classes of each union."""

from dataclasses import dataclass, field, replace

from ..metamodel import Finding, Kind
from ..readers.pages import ClassPage
from .context import Context
from .placeholders import ancestors


@dataclass
class Hierarchy:
    """Which class inherits from which, and which belongs to which union."""

    bases: dict[str, str] = field(default_factory=dict)
    options: dict[str, list[str]] = field(default_factory=dict)
    """For each union, the classes that belong to it directly or through another union."""
    unions: dict[str, list[str]] = field(default_factory=dict)
    """For each class, the unions that it belongs to."""


def resolve_hierarchy(context: Context) -> Hierarchy:
    """Give each class one base and each union its classes, and report bad bases and cycles."""
    pages = {
        name: _with_valid_bases(context, page)
        for name, page in sorted(context.pages.items())
    }
    for name in pages:
        _break_cycle(context, pages, name)
    result = Hierarchy(
        options={name: [] for name in pages if context.kinds[name] is Kind.UNION}
    )
    unions = {
        name: replace(
            page, bases=tuple(base for base in page.bases if base in result.options)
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
        # A page may list a base that another of its bases inherits anyway.
        nearest = [
            base
            for base in classes
            if not any(base in ancestors(pages, other) for other in classes)
        ]
        if len(nearest) > 1:
            result.bases[name] = _choose_base(context, page, nearest)
        elif nearest:
            result.bases[name] = nearest[0]
    return result


def _with_valid_bases(context: Context, page: ClassPage) -> ClassPage:
    """Copy a page without its invalid bases. An overlay's base replaces the page's."""
    bases = page.bases
    if overlay_base := context.overlay_facts(page.name).base:
        unions = [base for base in bases if context.kinds.get(base) is Kind.UNION]
        bases = (overlay_base.value, *unions)
    good = [
        base for base in bases if context.kinds.get(base) in (Kind.CLASS, Kind.UNION)
    ]
    if context.kinds[page.name] is Kind.CLASS and len(good) < len(bases):
        wrong = next(base for base in bases if base not in good)
        _report(context, page, "bad-base", f"the base {wrong} is no class")
    return replace(page, bases=tuple(dict.fromkeys(good)))


def _break_cycle(context: Context, pages: dict[str, ClassPage], name: str) -> None:
    above = ancestors(pages, name)
    if name not in above:
        return
    cycle = [ancestor for ancestor in above if name in ancestors(pages, ancestor)]
    # The likeliest mistake is a base whose own page does not list the class as derived.
    suspects = [
        ancestor
        for ancestor in cycle
        if any(
            base in cycle and ancestor not in pages[base].derived
            for base in pages[ancestor].bases
        )
    ]
    culprit = pages[suspects[0] if suspects else name]
    start = cycle.index(culprit.name)
    path = " -> ".join(cycle[start:] + cycle[: start + 1])
    message = f"inheritance runs in a cycle: {path}"
    _report(context, culprit, "inheritance-cycle", message)
    culprit.bases = tuple(base for base in culprit.bases if base not in cycle)
    _break_cycle(context, pages, name)


def _choose_base(context: Context, page: ClassPage, bases: list[str]) -> str:
    """Pick one of several unrelated bases: the schema's, or else the first with a page."""
    official = context.official.types.get(page.name)
    with_page = [base for base in bases if base not in context.placeholders]
    if official and official.base and official.base in bases:
        chosen = official.base
        remedy = f"the official schema takes {chosen}"
        fatal = False
    else:
        chosen = with_page[0] if with_page else bases[0]
        remedy = "name it in an overlay"
        fatal = True
    # A base without a page is no proof of a flaw: it may be a union, or inherit the other.
    if page.name not in context.placeholders and len(with_page) > 1:
        problem = f"{page.name} has the unrelated bases {' and '.join(bases)}, and XML allows one"
        _report(context, page, "bad-base", f"{problem}; {remedy}", fatal=fatal)
    return chosen


def _report(
    context: Context, page: ClassPage, rule: str, message: str, *, fatal: bool = True
) -> None:
    at = page.origin_of("baseclassifier")
    context.findings.append(Finding.error(rule, page.name, message, at, fatal=fatal))

"""Make placeholders for the types that pages mention but that have no page of their own."""

from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from ..metamodel import Origin, Source
from ..readers.pages import ClassPage, Row
from .context import Context


def add_placeholders(context: Context, start: Origin) -> None:
    """Give each absent type a page that holds all that the other pages say of it."""
    real = list(context.pages.values())
    for page in real:
        for name, origin in _mentions(context, page):
            _add(context, name, origin)
    if not context.profile.switches["container"]:
        root = context.profile.settings["root"]
        _add(context, root, replace(start, source=Source.PROFILE))
    for page in real:
        _restore_members(context, page)
        for name in page.derived:
            if (
                name in context.placeholders
                and page.name not in context.pages[name].bases
            ):
                context.pages[name].bases += (page.name,)
    _mark_unions(context, real)
    for page in real:
        _restore_bases(context, page)
    if context.placeholders:
        names = sorted(context.placeholders)
        listed = ", ".join(names[:6])
        if len(names) > 6:
            listed += f" and {len(names) - 6} more"
        first = context.pages[names[0]].origin
        count = f"{len(names)} types have no page and are placeholders"
        if len(names) == 1:
            count = "1 type has no page and is a placeholder"
        context.warn("absent-pages", "", f"{count}: {listed}", first)


def _mentions(context: Context, page: ClassPage) -> Iterator[tuple[str, Origin]]:
    for key, names in (
        ("baseclassifier", page.bases),
        ("derivedclassifiers", page.derived),
    ):
        yield from ((name, page.origin_of(key)) for name in names)
    for row in (*page.attributes, *page.outgoing, *page.incoming):
        yield row.owner, row.origin
        yield from (
            (name, row.origin) for name in page.unions.get(row.type, (row.type,))
        )
    facts = context.overlay_facts(page.name)
    for fact in (facts.base, *(member.type for member in facts.members.values())):
        if fact:
            yield fact.value, fact.origin
    if official := context.official.types.get(page.name):
        for element in official.elements.values():
            if (element.target or element.type) in context.official.types:
                yield element.target or element.type, element.origin


def _add(context: Context, name: str | None, origin: Origin) -> None:
    while name and name not in context.pages and not context.primitive(name):
        page = context.pages[name] = ClassPage(name=name, origin=origin)
        context.placeholders.add(name)
        official = context.official.types.get(name)
        if official is None:
            return
        page.abstract = official.abstract
        page.bases = (official.base,) if official.base else ()
        name, origin = official.base, official.origin


def _restore_members(context: Context, page: ClassPage) -> None:
    """Give placeholders the members that this page shows as inherited or incoming."""
    for row in page.attributes:
        if _is_missing_row(context, row):
            context.pages[row.owner].attributes.append(row)
    for row in page.incoming:
        if _is_missing_row(context, row):
            context.pages[row.owner].outgoing.append(row)


def _is_missing_row(context: Context, row: Row) -> bool:
    """Return whether a row without flaws belongs to a placeholder that lacks it."""
    if row.owner not in context.placeholders or row.flawed:
        return False
    owner = context.pages[row.owner]
    return all(known.name != row.name for known in (*owner.attributes, *owner.outgoing))


def _mark_unions(context: Context, real: list[ClassPage]) -> None:
    """Mark the placeholders that stand for unions.

    A schema has no type for a union. Without a schema, a union is one of several bases
    of a class, and passes on no attribute.
    """
    stereotype = context.profile.settings.get("union-stereotype")
    if not stereotype:
        return
    if context.official.types:
        unions = context.placeholders - context.official.types.keys()
    else:
        owners = {row.owner for page in real for row in page.attributes}
        unions = {
            name for page in real if len(page.bases) > 1 for name in page.bases
        } - owners
    for name in unions & context.placeholders:
        context.pages[name].stereotypes = (stereotype,)


def _restore_bases(context: Context, page: ClassPage) -> None:
    """Infer the bases of placeholders from a page's inherited rows, which run top down."""
    owners = [
        name
        for name in dict.fromkeys(row.owner for row in page.attributes)
        if name != page.name
    ]
    known = ancestors(context.pages, page.name)
    without_base = [
        name
        for name in known
        if name in context.placeholders
        and not context.pages[name].bases
        and not context.pages[name].stereotypes
    ]
    if not without_base:
        return
    chain = [without_base[0], *(name for name in reversed(owners) if name not in known)]
    for lower, upper in pairwise(chain):
        needs_base = lower in context.placeholders and not context.pages[lower].bases
        if (
            needs_base
            and upper in context.pages
            and lower not in ancestors(context.pages, upper)
        ):
            context.pages[lower].bases = (upper,)


def ancestors(pages: dict[str, ClassPage], name: str) -> list[str]:
    """List a page's direct and indirect bases, nearest first. In a cycle it is among them."""
    found = dict.fromkeys(pages[name].bases)
    queue = deque(found)
    while queue:
        page = pages.get(queue.popleft())
        if page is None:
            continue
        for base in page.bases:
            if base not in found:
                found[base] = None
                queue.append(base)
    return list(found)

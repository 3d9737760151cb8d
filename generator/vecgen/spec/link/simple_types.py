"""Enumerations and string types: their literals, patterns and openness."""

from dataclasses import replace

from ..metamodel import Classifier, Finding, Kind, Literal, Origin, Source, suggestion
from ..metamodel.names import capitalized
from ..profiles.facts import Fact
from ..readers.pages import ClassPage
from .context import Choices, Context, stated


def complete_simple_type(
    context: Context, page: ClassPage, start: Classifier
) -> Classifier:
    """Add its openness, pattern and literals to an enumeration or a string type."""
    ruled = context.ruled(page.name)
    official = context.official.types.get(page.name)
    regular = (
        context.official.regular.types.get(page.name)
        if context.official.regular
        else None
    )
    # Where nothing else tells, a type is open, unless the overlay gives it a pattern.
    if ruled.pattern:
        assumed = Fact(False, ruled.pattern.origin)
    else:
        assumed = Fact(True, replace(page.origin, source=Source.INFERENCE))
    # No fact stands at this origin, so that every fact's own is recorded.
    choices = Choices(Origin("", 0))
    is_open = choices.first(
        "open",
        ruled.open,
        stated(
            shown_openness(page), page.general.get("appliedstereotype", page.origin)
        ),
        Fact(not regular.facets, regular.origin) if regular else None,
        assumed,
    )
    pattern = choices.first(
        "pattern",
        ruled.pattern,
        stated(official.pattern, official.origin) if official else None,
    )
    literals = (
        _literals(context, page, bool(is_open))
        if start.kind is Kind.ENUMERATION
        else ()
    )
    return replace(
        start,
        open=bool(is_open),
        pattern=pattern,
        literals=literals,
        supplied=choices.record(),
    )


def shown_openness(page: ClassPage) -> bool | None:
    """Whether a stereotype such as `OpenEnumeration` calls the type open. None if none tells."""
    for name in page.stereotypes:
        if name.startswith(("Open", "Closed")) and name.endswith(
            ("Enumeration", "Restriction")
        ):
            return name.startswith("Open")
    return None


def _literals(context: Context, page: ClassPage, is_open: bool) -> tuple[Literal, ...]:
    spell = capitalized if context.profile.switches["capitalize-literals"] else str
    found: dict[str, Literal] = {}
    for row in page.literals or ():
        value = spell(row.name)
        if value in found:
            message = f'the literal "{row.name}" is listed twice; the first is at line {found[value].origin.line}'
            context.findings.append(
                Finding.error(
                    "duplicate-literal", f"{page.name}.{row.name}", message, row.origin
                )
            )
        else:
            found[value] = Literal(
                name=row.name,
                value=value,
                description=row.description,
                deprecation=row.deprecation,
                origin=row.origin,
            )
    ruled = context.ruled(page.name)
    official = context.official.types.get(page.name)
    extra = (
        [Fact(value, origin) for value, origin in official.literals.items()]
        if official
        else []
    )
    own = ruled.literals
    # An overlay that closes an enumeration itself still wants its own literals in it.
    if ruled.only_if_open and not is_open and not ruled.open:
        own = tuple(fact for fact in own if fact not in ruled.only_if_open)
        message = (
            f"{page.name} is closed, so its official schema takes no further literal"
        )
        context.findings.append(
            Finding.warning(
                "unused-overlay", page.name, message, ruled.only_if_open[0].origin
            )
        )
    for fact in (*extra, *own):
        found.setdefault(
            fact.value,
            Literal(
                name=fact.value,
                value=fact.value,
                description=ruled.descriptions.get(fact.value, ()),
                origin=fact.origin,
            ),
        )
    for name, alias in ruled.names.items():
        if literal := found.get(name) or found.get(spell(name)):
            found[literal.value] = replace(literal, alias=alias.value)
        else:
            message = f'{page.name} has no literal "{name}"{suggestion(name, found)}'
            context.findings.append(
                Finding.warning(
                    "unused-overlay", f"{page.name}.{name}", message, alias.origin
                )
            )
    return tuple(found.values())

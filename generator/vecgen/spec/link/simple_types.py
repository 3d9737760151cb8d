"""Work out the literals, pattern and openness of enumerations and string types."""

from dataclasses import replace

from ..metamodel import Classifier, Kind, Literal, Origin, Source, suggestion
from ..metamodel.names import capitalized
from ..profiles.facts import Fact
from ..readers.pages import ClassPage
from .context import Choices, Context, stated


def complete_simple_type(
    context: Context, page: ClassPage, start: Classifier
) -> Classifier:
    """Add its openness, pattern and literals to an enumeration or a string type."""
    from_overlay = context.overlay_facts(page.name)
    official = context.official.types.get(page.name)
    regular = context.official.regular_type(page.name)
    # By default a type is open, unless the overlay gives it a pattern.
    if from_overlay.pattern:
        assumed = Fact(False, from_overlay.pattern.origin)
    else:
        assumed = Fact(True, replace(page.origin, source=Source.INFERENCE))
    # With an origin that no fact has, the origin of every fact gets recorded.
    choices = Choices(Origin("", 0))
    is_open = choices.first(
        "open",
        from_overlay.open,
        stated(shown_openness(page), page.origin_of("appliedstereotype")),
        Fact(not regular.facets, regular.origin) if regular else None,
        assumed,
    )
    pattern = choices.first(
        "pattern",
        from_overlay.pattern,
        stated(official.pattern, official.origin) if official else None,
    )
    literals: tuple[Literal, ...] = ()
    if start.kind is Kind.ENUMERATION:
        literals = _literals(context, page, bool(is_open))
    return replace(
        start,
        open=bool(is_open),
        pattern=pattern,
        literals=literals,
        supplied=choices.record(),
    )


def shown_openness(page: ClassPage) -> bool | None:
    """Return whether a stereotype such as `OpenEnumeration` calls the type open. None without one."""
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
            context.error(
                "duplicate-literal", f"{page.name}.{row.name}", message, row.origin
            )
        else:
            found[value] = Literal(
                name=row.name,
                value=value,
                description=row.description,
                deprecation=row.deprecation,
                origin=row.origin,
            )
    from_overlay = context.overlay_facts(page.name)
    official = context.official.types.get(page.name)
    extra = []
    if official:
        extra = [Fact(value, origin) for value, origin in official.literals.items()]
    own = from_overlay.literals
    # An overlay that closes an enumeration itself still wants its own literals in it.
    if from_overlay.only_if_open and not is_open and not from_overlay.open:
        own = tuple(fact for fact in own if fact not in from_overlay.only_if_open)
        message = (
            f"{page.name} is closed, so its official schema takes no further literal"
        )
        origin = from_overlay.only_if_open[0].origin
        context.warn("unused-overlay", page.name, message, origin)
    for fact in (*extra, *own):
        found.setdefault(
            fact.value,
            Literal(
                name=fact.value,
                value=fact.value,
                description=from_overlay.descriptions.get(fact.value, ()),
                origin=fact.origin,
            ),
        )
    for name, alias in from_overlay.names.items():
        if literal := found.get(name) or found.get(spell(name)):
            found[literal.value] = replace(literal, alias=alias.value)
        else:
            message = f'{page.name} has no literal "{name}"{suggestion(name, found)}'
            context.warn("unused-overlay", f"{page.name}.{name}", message, alias.origin)
    return tuple(found.values())

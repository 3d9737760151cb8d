"""Read a document, and convert its objects to another release of the same standard."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from ...runtime.objects.element import Element
from ...runtime.problems import Problem
from ...spec.profiles.profile import Profile, profile_for
from ..opening.bindings_cache import Package
from .ledger import Entry, Ledger
from .migrate import Route, migrate


@dataclass(frozen=True)
class ConvertOptions:
    """How documents are converted."""

    overlay: Profile = field(default_factory=Profile)
    settings: Mapping[str, str] = field(default_factory=dict)
    """The values of `--set`."""
    allow_loss: bool = False
    restate_version: bool = True
    for_reading: bool = False
    """Whether the result is only looked at, and never written.

    It then keeps what a valid file could not hold, and broken references to parts are mended.
    """
    with_geometry: bool = True
    """Whether KBL's points and curves are converted. Only a result for reading may lack them."""


@dataclass(frozen=True)
class ConvertedDocument:
    """A document in its new release."""

    root: Element
    source_ids: Mapping[str, str] = field(default_factory=dict)
    """For the id of a new object, that of the object in the input, where the two differ."""


def to_release(
    root: Element, old: Package, new: Package, options: ConvertOptions, ledger: Ledger
) -> Element | None:
    """Return the objects in the new release, or None if a loss or a missing value stops that."""
    route = Route(
        old,
        new,
        profile_for(new.binding.standard, options.overlay),
        options.settings,
        options.allow_loss,
        options.restate_version,
        keep_incomplete=options.for_reading,
    )
    return migrate(route, root, ledger)


def note_problems(
    problems: Iterable[Problem], package: Package, ledger: Ledger
) -> None:
    """Note what could not be read as a loss, and what was read with a warning as a change."""
    for problem in problems:
        class_name = member_name = ""
        if problem.object:
            info = package.binding.info_of(problem.object)
            class_name = info.name
            for member in info.members:
                if member.name == problem.field:
                    member_name = member.spec_name
        entries = ledger.losses if problem.severity == "error" else ledger.changes
        entries.append(
            Entry(
                subject=class_name or problem.rule,
                xml_id=problem.xml_id,
                message=f"{problem.message} [{problem.rule}]",
                line=problem.line,
                rule=problem.rule,
                class_name=class_name,
                member=member_name,
            )
        )


def errors_in(problems: Iterable[Problem]) -> list[Problem]:
    """Return the problems that are errors."""
    return [problem for problem in problems if problem.severity == "error"]

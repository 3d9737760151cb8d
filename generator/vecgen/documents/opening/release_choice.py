"""Decide which release judges a file, and say how that came about."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Protocol

from ...common.release_names import release_name
from ...runtime.files.choosing import best_fit, recognize
from ...runtime.files.streams import Source
from ...runtime.files.versions import by_nearness, fits, version_numbers
from ...runtime.objects.binding import Binding
from ...runtime.problems import Problem, ReadError, shortened
from ...runtime.standard import Standard
from ...spec.metamodel import InputError
from ...spec.metamodel.release import EXCERPT_NOTICE
from .bindings_cache import Package


class Stock(Protocol):
    """Where releases come from."""

    standards: Sequence[Standard]
    forced: Package | None
    """The release that the user chose for all files of its standard."""

    def at_hand(self, standard: str) -> list[str]:
        """The versions that need no fetching."""

    def known(self, standard: str) -> list[str]:
        """The versions that upstream is known to have."""

    def package(self, release: str) -> Package:
        """The bindings of a release. Raises InputError if it cannot be had."""


@dataclass(frozen=True)
class Choice:
    """The release that a file is taken for."""

    package: Package
    remark: str = ""
    """What the file says of itself, where that is not the release's own version."""
    doubt: str = ""
    """Why the verdict may not be the true one, if the release was not the file's own."""


def choose(stock: Stock, source: Source, name: str) -> Choice:
    """Choose the release for one XML document. Raises ReadError if there is none."""
    standard, stated = recognize(stock.standards, source, name)
    says = (
        f"the file says {shortened(stated)}" if stated else "the file states no version"
    )
    if stock.forced and stock.forced.binding.standard == standard.name:
        is_own = stated == stock.forced.binding.version
        is_excerpt = stock.forced.binding.caveat.startswith(EXCERPT_NOTICE)
        remarks = ["the excerpt"] if is_excerpt else []
        if not is_own:
            remarks += ("by --release", says)
        return Choice(stock.forced, "; ".join(remarks))

    def package(version: str) -> Package:
        return stock.package(release_name(standard.name, version))

    at_hand = by_nearness(stated, stock.at_hand(standard.name))
    known = by_nearness(stated, stock.known(standard.name))
    own = next((version for version in at_hand + known if fits(stated, version)), None)
    obstacle = None
    if own:
        try:
            return Choice(package(own), "" if stated == own else says)
        except InputError as error:
            if own in at_hand:
                raise
            obstacle = error
    elif version_numbers(stated) and _is_later_than_all(stated, known):
        # Upstream may have a release that came after this vecgen.
        try:
            return Choice(package(stated))
        except InputError:
            pass

    candidates = (
        at_hand if own else list(dict.fromkeys(_nearest_first(stated, at_hand, known)))
    )
    obtained: dict[Binding, Package] = {}
    obstacles: list[InputError] = [obstacle] if obstacle else []
    bindings = _obtainable(candidates, package, obtained, obstacles)
    first = next(bindings, None)
    if first is None:
        raise _missing(name, says, obstacles)
    binding, losses = best_fit(chain([first], bindings), source, name)
    if obstacle and losses:
        # A stand-in would blame the file for what its own release may allow.
        raise _missing(name, says, obstacles)
    if obstacle:
        reason = obstacle.summary
    elif stated:
        reason = f"there are no pages or schema of a {standard.name} of that version"
    else:
        reason = "the release cannot be known"
    doubt = f"{says}, and is taken for {binding.release}, which fits it best: {reason}"
    return Choice(obtained[binding], says, doubt)


def _is_later_than_all(stated: str, known: list[str]) -> bool:
    """Whether a text is a plain version, beyond the known ones."""
    is_plain = stated.replace(".", "").isdecimal()
    numbers = filter(None, map(version_numbers, known))
    return is_plain and (version_numbers(stated) or ((), 0)) > max(
        numbers, default=((), 0)
    )


def _nearest_first(stated: str, at_hand: list[str], known: list[str]) -> list[str]:
    """All that is at hand, and of the others only the nearest, which is worth one fetch."""
    if at_hand and not version_numbers(stated):
        return at_hand
    return by_nearness(stated, at_hand + known[:1])


def _obtainable(
    versions: list[str],
    package: Callable[[str], Package],
    obtained: dict[Binding, Package],
    obstacles: list[InputError],
) -> Iterator[Binding]:
    """Get each version when it is asked for. Note what was got, and why the others were not."""
    for version in versions:
        try:
            found = package(version)
        except InputError as error:
            obstacles.append(error)
        else:
            obtained[found.binding] = found
            yield found.binding


def _missing(name: str, says: str, obstacles: list[InputError]) -> ReadError:
    message = f"{says}: {obstacles[0].summary}"
    return ReadError([Problem("release-missing", "error", message, file=name, line=1)])

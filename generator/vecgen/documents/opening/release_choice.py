"""Choose the release by which a file is read, and say why."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain

from ...common.release_names import release_name
from ...runtime.files.choosing import best_fit, recognize
from ...runtime.files.recognizing import read_heading
from ...runtime.files.streams import Source
from ...runtime.files.versions import by_nearness, fits, version_key, version_numbers
from ...runtime.objects.binding import Binding
from ...runtime.problems import Problem, ReadError, shortened
from ...spec.metamodel import InputError
from ...spec.metamodel.release import EXCERPT_NOTICE
from .bindings_cache import NoRoomForBindings, Package
from .release_bindings import ReleaseBindings


@dataclass(frozen=True)
class Choice:
    """The release that a file is taken for."""

    package: Package
    remark: str = ""
    """What the file says of itself, where that is not the release's own version."""
    doubt: str = ""
    """Why the verdict may not be the true one, if the release was not the file's own."""

    def warnings(self, file: str) -> list[Problem]:
        """Return the warnings about this choice, and about unused overlay entries."""
        messages = [
            ("assumed-release", self.doubt),
            ("partial-release", self.package.binding.caveat),
            *(("unused-overlay", note) for note in self.package.notes),
        ]
        return [
            Problem(rule, "warning", message, file=file, line=1)
            for rule, message in messages
            if message
        ]


def choose(releases: ReleaseBindings, source: Source, name: str) -> Choice:
    """Choose the release for one XML document. Raises ReadError if there is none."""
    try:
        standard, stated = recognize(releases.standards, source, name)
    except ReadError:
        _refuse_if_too_old(releases, source, name)
        raise
    says = "the file states no version"
    if stated:
        says = f"the file says {shortened(stated)}"
    if releases.forced and releases.forced.binding.standard == standard.name:
        is_own = stated == releases.forced.binding.version
        is_excerpt = releases.forced.binding.caveat.startswith(EXCERPT_NOTICE)
        remarks = ["the excerpt"] if is_excerpt else []
        if not is_own:
            remarks += ("by --release", says)
        return Choice(releases.forced, "; ".join(remarks))

    def package(version: str) -> Package:
        return releases.package(release_name(standard.name, version))

    available = by_nearness(stated, releases.available(standard.name))
    known = by_nearness(stated, releases.known(standard.name))
    own = next(
        (version for version in available + known if fits(stated, version)), None
    )
    fetch_error = None
    if own:
        try:
            return Choice(package(own), "" if stated == own else says)
        except InputError as error:
            if own in available or isinstance(error, NoRoomForBindings):
                raise
            fetch_error = error
    elif version_numbers(stated) and _is_later_than_all(stated, known):
        # Upstream may have a release that came after this vecgen.
        try:
            return Choice(package(stated))
        except NoRoomForBindings:
            raise
        except InputError:
            pass

    candidates = available
    if not own:
        candidates = _nearest_first(stated, available, known)
    packages: dict[Binding, Package] = {}
    errors: list[InputError] = [fetch_error] if fetch_error else []
    bindings = _bindings_of(candidates, package, packages, errors)
    first = next(bindings, None)
    if first is None:
        raise _missing(name, says, errors)
    binding, losses = best_fit(chain([first], bindings), source, name)
    if fetch_error and losses:
        # Another release would blame the file for what its own release may allow.
        raise _missing(name, says, errors)
    if fetch_error:
        reason = fetch_error.summary
    elif too_old := _why_too_old(releases, standard.name, stated):
        reason = too_old
    elif stated:
        reason = f"there are no pages or schema of a {standard.name} of that version"
    else:
        reason = "the release cannot be known"
    doubt = f"{says}, and is taken for {binding.release}, which fits it best: {reason}"
    return Choice(packages[binding], says, doubt)


def _refuse_if_too_old(releases: ReleaseBindings, source: Source, name: str) -> None:
    """Raise ReadError for a file with an unknown root that is of an early release."""
    heading = read_heading(releases.standards, source)
    standard = heading.named_standard
    if standard and (message := _why_too_old(releases, standard.name, heading.version)):
        problem = Problem("release-missing", "error", message, file=name, line=1)
        raise ReadError([problem]) from None


def _why_too_old(releases: ReleaseBindings, standard: str, stated: str) -> str:
    """Say that a version is older than all known ones, if it is."""
    oldest = min(releases.known(standard), key=version_key)
    numbers = version_numbers(stated)
    if not numbers or numbers >= version_key(oldest):
        return ""
    version = ".".join(map(str, numbers[0]))
    return (
        f"it is {standard} {version}, which is older than any supported release; "
        f"the oldest is {release_name(standard, oldest)}"
    )


def _is_later_than_all(stated: str, known: list[str]) -> bool:
    """Tell whether a text is a plain version that is later than all known ones."""
    is_plain = stated.replace(".", "").isdecimal()
    return is_plain and all(version_key(stated) > version_key(each) for each in known)


def _nearest_first(stated: str, available: list[str], known: list[str]) -> list[str]:
    """Return all available versions, and the nearest of those that would have to be fetched."""
    if available and not version_numbers(stated):
        return available
    return by_nearness(stated, available + known[:1])


def _bindings_of(
    versions: list[str],
    package: Callable[[str], Package],
    packages: dict[Binding, Package],
    errors: list[InputError],
) -> Iterator[Binding]:
    """Yield the bindings of each version in turn. Fill `packages` and `errors` on the way."""
    for version in versions:
        try:
            found = package(version)
        except NoRoomForBindings:
            raise
        except InputError as error:
            errors.append(error)
        else:
            packages[found.binding] = found
            yield found.binding


def _missing(name: str, says: str, errors: list[InputError]) -> ReadError:
    message = f"{says}: {errors[0].summary}"
    return ReadError([Problem("release-missing", "error", message, file=name, line=1)])

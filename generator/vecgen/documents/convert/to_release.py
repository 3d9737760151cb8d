"""Read a document and convert its objects to a release, of its own standard or from KBL to VEC."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ...common.findings import InputError
from ...harness.bindings import KBL_RELEASE, VEC_RELEASE
from ...runtime.files.versions import version_key
from ...runtime.objects.binding import Reference, Value
from ...runtime.objects.collector import collector_paused
from ...runtime.objects.element import Element
from ...runtime.problems import Problem
from ...spec.profiles.profile import Profile, profile_for
from ..opening.bindings_cache import Package
from ..opening.document import Document
from ..opening.harness_bindings import harness_kbl, harness_vec
from ..opening.release_bindings import ReleaseBindings
from .ledger import Entry, Ledger
from .migrate import Route, migrate
from .settings import Settings


@dataclass
class Converter:
    """The options of a conversion. Its entries go to the ledger that `convert` is given."""

    releases: ReleaseBindings
    overlay: Profile = field(default_factory=Profile)
    settings: Mapping[str, str] = field(default_factory=dict)
    allow_loss: bool = False
    restate_version: bool = True
    source_ids: Mapping[str, str] = field(default_factory=dict)
    """After a conversion from KBL: for the id of a VEC object, that of its KBL object."""

    @collector_paused()
    def convert(
        self, document: Document, new: Package, ledger: Ledger
    ) -> Element | None:
        """Return the document in a release, or None if a loss or a missing value stops it."""
        check_direction(document, new)
        self.source_ids = {}
        if document.package.binding.standard != new.binding.standard:
            return self._from_kbl(document, new, ledger)
        root, problems = document.read(lenient=True)
        self._note_problems(problems, document.package, ledger)
        return self._migrate(root, document.package, new, self.settings, ledger)

    def _note_problems(
        self, problems: list[Problem], package: Package, ledger: Ledger
    ) -> None:
        """Note what went wrong in reading a document that stays in its standard."""
        _note_errors(problems, package, ledger)

    def _migrate(
        self,
        root: Element,
        old: Package,
        new: Package,
        settings: Mapping[str, str],
        ledger: Ledger,
    ) -> Element | None:
        profile = profile_for(new.binding.standard, self.overlay)
        route = Route(
            old, new, profile, settings, self.allow_loss, self.restate_version
        )
        return migrate(route, root, ledger)

    def _from_kbl(
        self, document: Document, new: Package, ledger: Ledger
    ) -> Element | None:
        kbl, vec = harness_kbl(self.releases), harness_vec(self.releases)
        # This can be imported only once it has its bindings.
        from ...harness.from_kbl.convert import fill_missing_values, from_kbl
        from ...harness.from_kbl.made import BadSetting

        container = self._read_kbl(document, kbl, ledger)
        if container is None:
            return None
        if ledger.losses:
            fill_missing_values(container)
        is_final = new.module is vec.module
        settings = _checked_settings(self.settings, vec, is_final)
        is_older = version_key(new.binding.version) < version_key(vec.binding.version)
        try:
            converted = from_kbl(container, settings, for_older_release=is_older)
        except BadSetting as error:
            raise InputError(str(error)) from None
        self.source_ids = converted.source_ids
        ledger.changes += (Entry(*note) for note in converted.notes)
        unused = {
            key: text
            for key, text in self.settings.items()
            if key not in converted.used_settings
        }
        content: Any = converted.content
        if is_final:
            for subject in unused:
                message = "it is not used: no object of this document needs it"
                ledger.changes.append(Entry(f"--set {subject}", None, message))
        else:
            later = Ledger()
            content = self._migrate(content, vec, new, unused, later)
            self._add_with_kbl_ids(later, ledger)
        return content if self.allow_loss or not ledger.losses else None

    def _read_kbl(self, document: Document, kbl: Package, ledger: Ledger) -> Any:
        """Read a file of any KBL release into the classes of the latest."""
        own = document.package
        reader = kbl if document.json_data is None else own
        root, problems = document.read(lenient=True, package=reader)
        if reader.module is not own.module and _count_errors(problems):
            # Reading with the latest release is quicker, but an earlier one allows a few things more.
            own_root, own_problems = document.read(lenient=True)
            if _count_errors(own_problems) < _count_errors(problems):
                reader, root, problems = own, own_root, own_problems
        _note_errors(problems, reader, ledger)
        # A reference to the wrong class is followed where VEC allows that, and else
        # kept as a custom property, so it is no loss.
        note_warnings(problems, reader, ledger)
        if reader.module is kbl.module:
            return root
        profile = profile_for(kbl.binding.standard, self.overlay)
        route = Route(own, kbl, profile, {}, self.allow_loss, restate_version=False)
        return migrate(route, root, ledger)

    def _add_with_kbl_ids(self, later: Ledger, ledger: Ledger) -> None:
        """Add entries about VEC objects, so that they point at the lines of the KBL file."""

        def with_kbl_id(entry: Entry) -> Entry:
            return replace(entry, xml_id=self.source_ids.get(entry.xml_id or ""))

        ledger.changes += map(with_kbl_id, later.changes)
        ledger.losses += map(with_kbl_id, later.losses)
        ledger.needs += map(with_kbl_id, later.needs)


def can_convert(old: str, new: str) -> bool:
    """Tell whether documents of one standard can be converted to another, or to the same."""
    from_kbl = (KBL_RELEASE.partition("-")[0], VEC_RELEASE.partition("-")[0])
    return old == new or (old.lower(), new.lower()) == from_kbl


def check_direction(document: Document, new: Package) -> None:
    """Raise InputError unless a document can be converted to a release."""
    old_standard, new_standard = document.package.binding.standard, new.binding.standard
    if can_convert(old_standard, new_standard):
        return
    message = (
        f"{document.name} is {old_standard}, and cannot be converted to {new_standard}"
    )
    if can_convert(new_standard, old_standard):
        message += f": vecgen converts {new_standard} to {old_standard}, and there is no way back"
    raise InputError(message)


def _entry(problem: Problem, package: Package) -> Entry:
    subject = (
        package.binding.name_of(problem.object) if problem.object else problem.rule
    )
    return Entry(
        subject, problem.xml_id, f"{problem.message} [{problem.rule}]", problem.line
    )


def _count_errors(problems: list[Problem]) -> int:
    return sum(problem.severity == "error" for problem in problems)


def _note_errors(problems: list[Problem], package: Package, ledger: Ledger) -> None:
    """What could not be read is lost."""
    for problem in problems:
        if problem.severity == "error":
            ledger.losses.append(_entry(problem, package))


def note_warnings(problems: list[Problem], package: Package, ledger: Ledger) -> None:
    """Note what was read with a warning as a change."""
    for problem in problems:
        if problem.severity == "warning":
            ledger.changes.append(_entry(problem, package))


def _checked_settings(
    given: Mapping[str, str], vec: Package, is_final: bool
) -> dict[str, str]:
    """Return the settings that `from_kbl` may use. Raises InputError for a wrong one.

    Unless `is_final`, a setting that these bindings do not know is left to the steps that follow.
    """
    usable = {}
    for subject, text in given.items():
        class_name, _, name = subject.partition(".")
        info = vec.binding.classes.get(class_name)
        members = {each.spec_name: each for each in info.members} if info else {}
        member = members.get(name)
        if type(member) is Reference:
            # It names a KBL object, so `from_kbl` checks it.
            usable[subject] = text
        elif type(member) is Value or is_final:
            Settings({subject: text}, vec.binding, [], ())
            usable[subject] = text
    return usable

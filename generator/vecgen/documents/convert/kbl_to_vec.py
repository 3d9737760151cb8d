"""Read a KBL document of any release, and convert it to a release of VEC."""

from collections.abc import Mapping
from dataclasses import replace

from ...common.findings import InputError
from ...harness.bindings import KBL_RELEASE, VEC_RELEASE, kbl
from ...harness.from_kbl.builder import BadSetting
from ...harness.from_kbl.center_curves import KNOTS
from ...harness.from_kbl.convert import from_kbl
from ...harness.repairs import fill_missing_values, repair_parts
from ...runtime.files.versions import version_key
from ...runtime.objects.binding import Reference, Value
from ...runtime.objects.element import Element
from ..opening.bindings_cache import Package
from ..opening.document import Document
from ..opening.release_bindings import harness_package
from .ledger import Entry, Ledger
from .settings import Settings
from .within_standard import (
    ConvertedDocument,
    ConvertOptions,
    errors_in,
    note_problems,
    to_release,
)


def kbl_to_vec(
    document: Document, new: Package, options: ConvertOptions, ledger: Ledger
) -> ConvertedDocument | None:
    """Return the document as VEC, or None if a loss or a missing value stops that."""
    container = _read_as_latest(document, options, ledger)
    if not isinstance(container, kbl.KBLContainer):
        return None
    if options.for_reading:
        repair_parts(container)
    if ledger.losses:
        fill_missing_values(container)
    vec = harness_package(VEC_RELEASE)
    is_final = new.module is vec.module
    is_older = version_key(new.binding.version) < version_key(vec.binding.version)
    try:
        result = from_kbl(
            container,
            _checked_settings(options.settings, vec, is_final),
            for_older_release=is_older,
            for_reading=options.for_reading,
            with_geometry=options.with_geometry,
        )
    except BadSetting as error:
        raise InputError(str(error)) from None
    ledger.changes += (Entry.about(*note) for note in result.notes)
    unused = {
        key: text
        for key, text in options.settings.items()
        if key not in result.used_settings
    }
    root: Element | None = result.content
    if is_final:
        for subject in unused:
            message = "it is not used: no object of this document needs it"
            ledger.changes.append(Entry(f"--set {subject}", None, message))
    else:
        if KNOTS in options.settings:
            unused.pop(KNOTS, None)
            # The step to a release without knots reads this setting too.
            if KNOTS.partition(".")[0] not in new.binding.classes:
                unused[KNOTS] = options.settings[KNOTS]
        later = Ledger()
        remaining = replace(options, settings=unused)
        root = to_release(result.content, vec, new, remaining, later)
        _add_with_kbl_ids(later, ledger, result.source_ids)
    if root is None or (ledger.losses and not options.allow_loss):
        return None
    return ConvertedDocument(root, result.source_ids)


def _read_as_latest(
    document: Document, options: ConvertOptions, ledger: Ledger
) -> Element | None:
    """Read a file of any KBL release into the classes of `harness/`."""
    own, latest = document.package, harness_package(KBL_RELEASE)
    reader = latest if document.json_data is None else own
    root, problems = document.read(lenient=True, package=reader)
    if reader.module is not own.module and errors_in(problems):
        # Reading with the latest release is quicker, but an earlier one allows a few things more.
        own_root, own_problems = document.read(lenient=True)
        if len(errors_in(own_problems)) < len(errors_in(problems)):
            reader, root, problems = own, own_root, own_problems
    # A reference to the wrong class is followed where VEC allows that, and else
    # kept as a custom property, so it is no loss.
    note_problems(problems, reader, ledger)
    if reader.module is latest.module:
        return root
    plain = replace(options, settings={}, restate_version=False)
    return to_release(root, own, latest, plain, ledger)


def _add_with_kbl_ids(
    later: Ledger, ledger: Ledger, source_ids: Mapping[str, str]
) -> None:
    """Add entries about VEC objects, so that they point at the lines of the KBL file."""

    def with_kbl_id(entry: Entry) -> Entry:
        return replace(entry, xml_id=source_ids.get(entry.xml_id or ""))

    ledger.changes += map(with_kbl_id, later.changes)
    ledger.losses += map(with_kbl_id, later.losses)
    ledger.needs += map(with_kbl_id, later.needs)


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
        if type(member) is Reference or subject == KNOTS:
            # It names a KBL object or a form of curve, so `from_kbl` checks it.
            usable[subject] = text
        elif type(member) is Value or is_final:
            Settings({subject: text}, vec.binding, [], ())
            usable[subject] = text
    return usable

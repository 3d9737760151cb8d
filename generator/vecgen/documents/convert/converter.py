"""Convert one document to a release, of its own standard or from KBL to VEC."""

from ...common.findings import InputError
from ...harness.bindings import KBL_RELEASE, VEC_RELEASE
from ...runtime.objects.collector import collector_paused
from ..opening.bindings_cache import Package
from ..opening.document import Document
from .ledger import Ledger
from .within_standard import (
    ConvertedDocument,
    ConvertOptions,
    errors_in,
    note_problems,
    to_release,
)


@collector_paused()
def convert_document(
    document: Document, new: Package, options: ConvertOptions, ledger: Ledger
) -> ConvertedDocument | None:
    """Return the document in a release, or None if a loss or a missing value stops that."""
    check_direction(document, new)
    old = document.package
    if old.binding.standard != new.binding.standard:
        # A conversion within one standard should not pay for the bindings of `harness/`.
        from .kbl_to_vec import kbl_to_vec

        return kbl_to_vec(document, new, options, ledger)
    root, problems = document.read(lenient=True)
    note_problems(problems if options.for_reading else errors_in(problems), old, ledger)
    if options.for_reading and old.module is new.module and not problems:
        return ConvertedDocument(root)
    converted = to_release(root, old, new, options, ledger)
    return ConvertedDocument(converted) if converted else None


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

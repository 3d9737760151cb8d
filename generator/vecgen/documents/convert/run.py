"""`vecgen convert`."""

import io
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Unpack

from ...common.output_files import check_output, write_output
from ...common.paths import StrPath, as_list
from ...runtime.files.archives import entries, main_document
from ...runtime.files.choosing import recognize
from ...runtime.files.recognizing import ArchiveKind, archive_kind, may_be_document
from ...runtime.files.repacking import repacked
from ...runtime.files.streams import Source, repeatable
from ...runtime.limits import Refused
from ...runtime.objects.collector import collector_paused
from ...runtime.problems import ReadError, WriteError
from ...spec.metamodel import InputError
from ...spec.options import ReadOptions
from ...spec.profiles.profile import read_overlays
from ..opening.bindings_cache import Package
from ..opening.document import Document, open_document, read_file
from ..opening.errors import document_error
from ..opening.release_bindings import ReleaseBindings
from . import report
from .converter import can_convert, check_direction, convert_document
from .entry_lines import add_to_total
from .ledger import Entry, Ledger
from .output_formats import written
from .output_names import Form, check_archive_name, check_document_name, form_of
from .within_standard import ConvertOptions


@dataclass(frozen=True)
class Conversion:
    """The result of `convert`."""

    from_: str
    to: str
    changes: tuple[Entry, ...]
    """What the output states in another way than the input."""
    losses: tuple[Entry, ...]
    needs: tuple[Entry, ...]
    """The values that the new release requires and the input lacks."""
    written: bool

    def fails(self) -> bool:
        """Tell whether a loss or a need kept the output from being written."""
        return not self.written

    def to_text(self) -> str:
        """Format the report for a terminal, with one entry for each subject."""
        return report.as_text(self.from_, self.to, self._sections, self.written)

    def to_json(self) -> str:
        """Format the whole report as JSON."""
        return report.as_json(self.from_, self.to, self._sections, self.written)

    @property
    def _sections(self) -> dict[str, tuple[Entry, ...]]:
        return {"changes": self.changes, "losses": self.losses, "needs": self.needs}


def convert(
    file: StrPath,
    output: StrPath,
    *,
    to: str | None = None,
    set: Mapping[str, str] | None = None,
    allow_loss: bool = False,
    base: str | None = None,
    progress: Callable[[str], object] = lambda step: None,
    **options: Unpack[ReadOptions],
) -> Conversion:
    """Write a document in the release `to`, and in the form that the suffix of `output` names.

    `set` gives needed values by `Class.member`. A loss or an open need writes nothing, unless
    `allow_loss` drops it. `base` starts the IRIs in Turtle. Raises InputError for a wrong call.
    """
    target = Path(output)
    check_output(target, file)
    form = form_of(target)
    if base is not None and form != "ttl":
        raise InputError("--base is for an output that ends in .ttl")
    name, data = read_file(file)
    content = io.BytesIO(data)
    source = repeatable(content)
    releases = ReleaseBindings(options, progress)
    if to:
        releases.for_harness = _is_of_another_standard(releases, source, name, to)
    job = _Job(
        releases,
        options,
        releases.package(to) if to else None,
        set or {},
        allow_loss,
        base,
        progress,
    )
    try:
        if kind := archive_kind(source, name):
            pieces = job.archive(kind, content, source, name, target)
        else:
            pieces = job.single_document(source, name, target)
    except Refused as error:
        raise InputError(f"{name}:{error.line or 1}: {error}") from None
    total = job.total
    used = {release for pair in job.release_pairs for release in pair}
    for warning in releases.call_warnings(used):
        entry = Entry("option", None, warning.message, warning.line, warning.file)
        total.changes.append(entry)
    if pieces is not None and (allow_loss or not total.losses):
        write_output(target, pieces)
    else:
        pieces = None
    return Conversion(
        *job.release_pairs[0],
        tuple(total.changes),
        tuple(total.losses),
        tuple(total.needs),
        pieces is not None,
    )


def _is_of_another_standard(
    releases: ReleaseBindings, source: Source, name: str, to: str
) -> bool:
    """Tell whether a file is XML of another standard than the release `to`."""
    try:
        standard, _ = recognize(releases.standards, source, name)
    except ReadError:
        return False
    return not to.lower().startswith(standard.name.lower())


class _Job:
    def __init__(
        self,
        releases: ReleaseBindings,
        options: ReadOptions,
        to: Package | None,
        settings: Mapping[str, str],
        allow_loss: bool,
        base: str | None,
        progress: Callable[[str], object],
    ) -> None:
        self._releases = releases
        self._to = to
        self._base = base
        self._progress = progress
        self._options = ConvertOptions(
            read_overlays(as_list(options.get("overlay"))),
            {subject: str(value) for subject, value in settings.items()},
            allow_loss,
            restate_version=to is not None,
        )
        self.total = Ledger()
        self.release_pairs: list[tuple[str, str]] = []
        """From which and to which each document went."""

    def archive(
        self,
        kind: ArchiveKind,
        file: io.BytesIO,
        source: Source,
        name: str,
        target: Path,
    ) -> Iterable[bytes] | None:
        """Convert each document of an archive, or its main one if the output is no archive."""
        standards = self._releases.standards
        if self._to:
            to_name = self._to.binding.standard
            standards = [
                each for each in standards if can_convert(each.name, to_name)
            ] or [self._to.binding.as_standard]
        members = list(entries(standards, kind, file, source))
        if form_of(target) != "xml" or may_be_document(standards, target.name):
            main, main_source = main_document(standards, kind, file, source)
            for member in members:
                if member.name != main:
                    message = f"{member.name} is dropped: the output is no archive"
                    self.total.losses.append(Entry("archive", None, message, file=name))
            return self.single_document(main_source, f"{name}!{main}", target)
        check_archive_name(target, kind, file.getvalue())
        names = {member.name for member in members}
        replaced = {}
        renamed = {}
        for member_name, content in members:
            if content:
                if member_name in replaced:
                    raise InputError(f"{name}: it holds two files named {member_name}")
                document = open_document(
                    self._releases, content, f"{name}!{member_name}"
                )
                replaced[member_name] = self._convert(document, "xml", member_name)
                if new_name := self._renamed(member_name, document):
                    if new_name in names:
                        raise InputError(
                            f"{name}: {member_name} would become {new_name}, which it holds already"
                        )
                    renamed[member_name] = new_name
        if not replaced:
            raise InputError(
                f"{name}: it holds no {' or '.join(standard.name for standard in standards)} document"
            )
        done = {
            member: b"".join(pieces) for member, pieces in replaced.items() if pieces
        }
        if len(done) < len(replaced):
            return None
        return [repacked(kind, file.getvalue(), done, renamed)]

    def _renamed(self, member: str, document: Document) -> str | None:
        """Return the name for an archive's file whose suffix names the standard that it had."""
        old, new = document.package.binding, self._target_of(document).binding
        new_name = re.sub(rf"(?i)\.{old.prefix}(?=(\.gz)?$)", f".{new.prefix}", member)
        if old.standard == new.standard or new_name == member:
            return None
        message = f"{member} is {new_name} now"
        self.total.changes.append(Entry("archive", None, message, file=document.name))
        return new_name

    def single_document(
        self, source: Source, name: str, target: Path
    ) -> Iterable[bytes] | None:
        """Convert one document into a file of its own."""
        document = open_document(self._releases, source, name)
        standard = self._target_of(document).binding.as_standard
        check_document_name(target, standard, self._releases.standards)
        return self._convert(document, form_of(target), target.name)

    def _target_of(self, document: Document) -> Package:
        """Return the release that a document goes to. Raises InputError if it cannot."""
        new = self._to or document.package
        check_direction(document, new)
        return new

    @collector_paused()
    def _convert(
        self, document: Document, form: Form, output_name: str
    ) -> Iterable[bytes] | None:
        """Convert one document. None if a loss or a need forbids it."""
        name = document.name
        old, new = document.package, self._target_of(document)
        self.release_pairs.append((old.binding.release, new.binding.release))
        self._progress(f"Converting {name}")
        ledger = Ledger()
        if doubt := document.choice.doubt:
            ledger.changes.append(Entry("release", None, doubt, 1))
        for note in dict.fromkeys(old.notes + new.notes):
            ledger.changes.append(Entry("overlay", None, note, 1))
        converted = convert_document(document, new, self._options, ledger)
        add_to_total(self.total, ledger, document.source, name)
        if converted is None:
            return None
        try:
            return written(new, converted.root, form, output_name, self._base)
        except WriteError as error:
            problems = [replace(problem, file=name) for problem in error.problems]
            raise document_error(
                problems, f"{name} cannot be written as {new.binding.release}"
            ) from None

"""`vecgen convert`."""

import io
import os
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Unpack

from ...common.paths import StrPath, as_list
from ...runtime.files.archives import entries, main_document
from ...runtime.files.recognizing import ArchiveKind, archive_kind, may_be_document
from ...runtime.files.repacking import repacked
from ...runtime.files.replacing import replace_file
from ...runtime.files.streams import GZIP_START, Source, repeatable
from ...runtime.limits import Refused
from ...runtime.objects.collector import collector_paused
from ...runtime.problems import WriteError
from ...runtime.xml.encodings import decoded
from ...spec.metamodel import InputError
from ...spec.options import ReadOptions
from ...spec.profiles.profile import profile_for, read_overlays
from ..opening.bindings_cache import Package
from ..opening.document import open_document, read_file
from ..opening.errors import document_error
from ..opening.release_bindings import ReleaseBindings
from . import report
from .ledger import Entry, Ledger
from .migrate import Route, migrate
from .output_formats import form_of, written

_ID = re.compile(r"""id\s*=\s*["']\s*([^"'\s]+)""")
_REMARK = re.compile(r"<!--|<\?(?!xml\s)")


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
    if os.path.exists(file) and target.exists() and target.samefile(file):
        raise InputError(
            f"{target}: this is the input, which is never touched; name another file"
        )
    if base is not None and form_of(target) != "ttl":
        raise InputError("--base is for an output that ends in .ttl")
    name, data = read_file(file)
    releases = ReleaseBindings(options, progress)
    job = _Job(
        releases,
        options,
        releases.package(to) if to else None,
        set or {},
        allow_loss,
        base,
        progress,
    )
    content = io.BytesIO(data)
    source = repeatable(content)
    try:
        if kind := archive_kind(source, name):
            pieces = job.archive(kind, content, source, name, target)
        else:
            pieces = job.document(source, name, form_of(target), target.name)
    except Refused as error:
        raise InputError(f"{name}:{error.line or 1}: {error}") from None
    total = job.total
    if pieces is not None and (allow_loss or not total.losses):
        try:
            replace_file(target, pieces)
        except OSError as error:
            raise InputError(f"{target}: cannot be written: {error.strerror}") from None
    else:
        pieces = None
    return Conversion(
        *job.release_pairs[0],
        tuple(total.changes),
        tuple(total.losses),
        tuple(total.needs),
        pieces is not None,
    )


def _check_name_fits(target: Path, kind: ArchiveKind, data: bytes) -> None:
    """An archive keeps its kind, so the output's name must not promise another."""
    suffixes: tuple[str, ...] = (".zip",)
    if kind == "tar":
        suffixes = (".tgz", ".tar.gz") if data.startswith(GZIP_START) else (".tar",)
    name = target.name.lower()
    if name.endswith((".zip", ".tar", ".tgz", ".gz")) and not name.endswith(suffixes):
        raise InputError(
            f"{target}: an archive keeps its kind; end the name in {suffixes[0]}"
        )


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
        self._releases, self._to, self._base, self._progress = (
            releases,
            to,
            base,
            progress,
        )
        self._settings = {subject: str(value) for subject, value in settings.items()}
        self._allow_loss = allow_loss
        self._overlay = read_overlays(as_list(options.get("overlay")))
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
        standards = (
            [self._to.binding.as_standard] if self._to else self._releases.standards
        )
        members = list(entries(standards, kind, file, source))
        if form_of(target) != "xml" or may_be_document(standards, target.name):
            main, document = main_document(standards, kind, file, source)
            for member in members:
                if member.name != main:
                    message = f"{member.name} is dropped: the output is no archive"
                    self.total.losses.append(Entry("archive", None, message, file=name))
            return self.document(
                document, f"{name}!{main}", form_of(target), target.name
            )
        _check_name_fits(target, kind, file.getvalue())
        replaced = {}
        for member_name, content in members:
            if content:
                if member_name in replaced:
                    raise InputError(f"{name}: it holds two files named {member_name}")
                replaced[member_name] = self.document(
                    content, f"{name}!{member_name}", "xml", member_name
                )
        if not replaced:
            raise InputError(
                f"{name}: it holds no {' or '.join(standard.name for standard in standards)} document"
            )
        done = {
            member: b"".join(pieces) for member, pieces in replaced.items() if pieces
        }
        if len(done) < len(replaced):
            return None
        return [repacked(kind, file.getvalue(), done)]

    @collector_paused()
    def document(
        self, source: Source, name: str, form: str, output_name: str
    ) -> Iterable[bytes] | None:
        """Convert one document. None if a loss or a need forbids it."""
        document = open_document(self._releases, source, name)
        old_root, problems = document.read(lenient=True)
        old, new = document.package, self._to or document.package
        if old.binding.standard != new.binding.standard:
            raise InputError(
                f"{name} is {old.binding.standard}, and cannot be converted to {new.binding.standard}"
            )
        self.release_pairs.append((old.binding.release, new.binding.release))
        self._progress(f"Converting {name}")
        ledger = Ledger()
        if doubt := document.choice.doubt:
            ledger.changes.append(Entry("release", None, doubt, 1))
        for note in dict.fromkeys(old.notes + new.notes):
            ledger.changes.append(Entry("overlay", None, note, 1))
        for flaw in problems:
            if flaw.severity != "error":
                continue
            subject = old.binding.name_of(flaw.object) if flaw.object else flaw.rule
            ledger.losses.append(
                Entry(subject, flaw.xml_id, f"{flaw.message} [{flaw.rule}]", flaw.line)
            )
        profile = profile_for(new.binding.standard, self._overlay)
        route = Route(
            old, new, profile, self._settings, self._allow_loss, self._to is not None
        )
        root = migrate(route, old_root, ledger)
        self._add_to_total(ledger, source, name)
        try:
            return written(new, root, form, output_name, self._base) if root else None
        except WriteError as error:
            problems = [replace(problem, file=name) for problem in error.problems]
            raise document_error(
                problems, f"{name} cannot be written as {new.binding.release}"
            ) from None

    def _add_to_total(self, ledger: Ledger, source: Source, name: str) -> None:
        """Give the entries their file, and the line of their object."""
        text = "".join(decoded(source()))
        sections = (ledger.changes, ledger.losses, ledger.needs)
        wanted = {
            entry.xml_id for section in sections for entry in section if entry.xml_id
        }
        lines: dict[str | None, int] = {}
        line, counted_to = 1, 0
        for found in _ID.finditer(text):
            if len(lines) == len(wanted):
                break
            if found[1] in wanted and text[found.start() - 1].isspace():
                line += text.count("\n", counted_to, found.start())
                counted_to = found.start()
                lines.setdefault(found[1], line)
        if text.lstrip("\ufeff \t\n").startswith("<") and (
            remark := _REMARK.search(text)
        ):
            message = "comments and processing instructions are not carried over"
            ledger.changes.append(
                Entry(
                    "comments", None, message, text.count("\n", 0, remark.start()) + 1
                )
            )
        totals = (self.total.changes, self.total.losses, self.total.needs)
        for total, section in zip(totals, sections, strict=True):
            total += (
                Entry(
                    entry.subject,
                    entry.xml_id,
                    entry.message,
                    entry.line or lines.get(entry.xml_id),
                    name,
                )
                for entry in section
            )

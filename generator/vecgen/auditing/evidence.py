"""What the checks of one release read, and what earlier findings have discredited."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from ..link.linker import Linked
from ..metamodel import Finding, Origin
from ..readers.pages import ClassPage, Row
from .catalogue import RULES


@dataclass(frozen=True, slots=True)
class Flaw:
    rule: str
    subject: str
    message: str
    origin: Origin
    explains: tuple[str, ...] = ()
    """Other subjects that look wrong only because of this flaw."""

    def finding(self) -> Finding:
        return Finding(
            self.rule,
            RULES[self.rule].severity,
            self.subject,
            self.message,
            self.origin.file,
            self.origin.line,
        )


class Evidence:
    """One cause gives one finding: a check does not build on what an error has put in doubt."""

    def __init__(self, release: Linked, errors: list[Finding]) -> None:
        self.model = release.model
        self.page_set = release.pages
        self.official = release.official
        self.profile = release.profile
        self.error_files = {each.file for each in errors}
        self.lines = {(each.file, each.line) for each in errors}
        self.subjects = {each.subject for each in errors}
        self.misnamed = {
            each.subject for each in errors if each.rule == "duplicate-class"
        }
        """Classes whose page may be that of another class."""
        self.misplaced = {
            each.subject
            for each in errors
            if each.rule in ("inheritance-cycle", "bad-base")
        }
        """Classes whose base may be wrong."""
        self.pages: dict[str, ClassPage] = {}
        for page in release.pages.classes():
            self.pages.setdefault(page.name, page)

    def note(self, flaw: Flaw) -> None:
        self.subjects.update((flaw.subject, *flaw.explains))

    def sound_pages(self) -> list[ClassPage]:
        return [page for page in self.pages.values() if page.name not in self.misnamed]

    def table(self, name: str, table: str) -> list[Row] | None:
        """A page's table, if a row's absence from it proves anything."""
        page = self.pages.get(name)
        if (
            page is None
            or not page.has_twins
            or name in self.misnamed
            or table in page.damaged
        ):
            return None
        rows: list[Row] = getattr(page, table)
        return rows

    def doubts(self, row: Row) -> bool:
        return row.flawed or (row.origin.file, row.origin.line) in self.lines

    def own_rows(self) -> Iterator[Row]:
        """Each member's row on its owner's page, unless an error covers it."""
        for page in self.sound_pages():
            for row in (*page.own_attributes, *page.outgoing):
                if not self.doubts(row) and row.subject not in self.subjects:
                    yield row


Check = Callable[[Evidence], Iterator[Flaw]]

"""What a page says, before anything is resolved. Every page reader returns these."""

from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import PurePath

from ...common.release_names import release_name
from ..metamodel import Chapter, Deprecation, Finding, Multiplicity, Origin, Prose, Rule


@dataclass(frozen=True, slots=True)
class Link:
    """A link from one page to another."""

    text: str
    target: str
    """The linked page as written, or empty where the text stands alone."""
    origin: Origin
    subject: str
    """The class or member in whose row or text it stands."""
    row: Origin | None = None

    @property
    def page(self) -> str:
        """The key of the page that it leads to."""
        return page_key(self.target)

    @property
    def from_top(self) -> bool:
        """Its path starts at the top of the wiki, and not at its own page."""
        return self.target.startswith(("/", "specifications/"))

    @property
    def leaves_release(self) -> bool:
        """It leads to another part of the wiki, or to a place on its own page."""
        return not self.page or (self.from_top and "/classes/" not in self.target)


def page_name(file: str) -> str:
    """Return a page's name: its file's, or for an index file its folder's."""
    path = PurePath(file)
    return path.parent.name if path.stem in ("index", "_index") else path.stem


@lru_cache(maxsize=8192)
def page_key(target: str) -> str:
    """Return the key of a link's target: `../classes/PartVersion.md#top` is `partversion`."""
    parts = target.partition("#")[0].lower().removesuffix(".md").rstrip("/").split("/")
    if len(parts) > 1 and parts[-1] in ("index", "_index"):
        return parts[-2]
    return parts[-1]


@dataclass(frozen=True, slots=True, kw_only=True)
class Row:
    """An attribute or a relation as one table states it. None is an empty cell."""

    owner: str
    role: str
    type: str
    multiplicity: Multiplicity | None
    opposite: Multiplicity | None = None
    composition: bool | None = None
    unique: bool | None = None
    ordered: bool | None = None
    description: Prose = ()
    deprecation: Deprecation | None = None
    origin: Origin
    flawed: bool = False
    """A flaw in this row has been reported, so other checks should not rely on its cells."""

    @property
    def name(self) -> str:
        """The role, or without one the type's name."""
        return self.role or self.type

    @property
    def subject(self) -> str:
        """`Class.member`, as findings name it."""
        return f"{self.owner}.{self.name}"


@dataclass(frozen=True, slots=True, kw_only=True)
class LiteralRow:
    """One row of an enumeration's literals."""

    name: str
    description: Prose
    deprecation: Deprecation | None
    origin: Origin


@dataclass(slots=True, kw_only=True)
class ClassPage:
    """What a page says of one classifier."""

    name: str
    origin: Origin
    description: Prose = ()
    deprecation: Deprecation | None = None
    general: dict[str, Origin] = field(default_factory=dict)
    """The rows of General Information that the page has, by lower-case name."""
    package: str = ""
    stereotypes: tuple[str, ...] = ()
    bases: tuple[str, ...] = ()
    derived: tuple[str, ...] = ()
    abstract: bool = False
    attributes: list[Row] = field(default_factory=list)
    """Inherited rows too."""
    outgoing: list[Row] = field(default_factory=list)
    incoming: list[Row] = field(default_factory=list)
    literals: list[LiteralRow] | None = None
    unions: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """Unions that have no page but are defined here, by the name that its rows use."""
    rules: list[Rule] = field(default_factory=list)
    repeats_facts: bool = True
    """Whether its format states a relation or a base on both pages, so they can be compared."""
    damaged: set[str] = field(default_factory=set)
    """The tables that lost a row to a flaw, by the name of their field here."""

    def origin_of(self, row: str) -> Origin:
        """Return the origin of a row of General Information, or else that of the page."""
        return self.general.get(row, self.origin)

    @property
    def own_attributes(self) -> list[Row]:
        """The attributes that are not inherited."""
        return [row for row in self.attributes if row.owner == self.name]


@dataclass(frozen=True, slots=True)
class Passage:
    """Some lines of a description as the file has them, with their markup."""

    line: int
    text: str


@dataclass(slots=True, kw_only=True)
class ParsedFile:
    """All that one file holds."""

    file: str
    standard: str = ""
    version: str = ""
    version_line: int = 1
    excerpt: bool = False
    """The page says that it is of an excerpt, and not of the standard."""
    classes: list[ClassPage] = field(default_factory=list)
    chapters: list[Chapter] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    passages: dict[int, list[Passage]] = field(default_factory=dict)
    """Where each description is written, by the line of the origin of what it describes."""
    cell_lines: dict[int, dict[str, int]] = field(default_factory=dict)
    """The line of each column's cell in a row of an HTML table, by the row's line."""

    def add_passage(self, described: Origin, line: int, text: str) -> None:
        """Record that `text`, which starts at `line`, is part of a description."""
        if text:
            self.passages.setdefault(described.line, []).append(Passage(line, text))

    @property
    def release(self) -> str:
        """The release's name, or nothing if the file does not state it."""
        if self.standard and self.version:
            return release_name(self.standard, self.version)
        return ""

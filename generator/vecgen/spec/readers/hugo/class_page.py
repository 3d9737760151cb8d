"""Read the body of a class page."""

from collections.abc import Iterator
from functools import cache, lru_cache
from typing import TYPE_CHECKING

from ...metamodel import Block, Finding, Origin, Span, suggestion
from ..pages import ClassPage, Link, LiteralRow, ParsedFile, Row
from .cells import Cells
from .markup import read_markdown
from .shortcodes import expand
from .tables import Table, header_key, read_table, table_starts

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

_SECTIONS = {
    "generalinformation": "general",
    "attributes": "attributes",
    "outgoingrelations": "outgoing",
    "incomingrelations": "incoming",
    "enumerationliterals": "literals",
}
_TITLES = (
    "General Information",
    "Attributes",
    "Outgoing Relations",
    "Incoming Relations",
    "Enumeration Literals",
)
_GENERAL = (
    "Owner",
    "Applied Stereotype",
    "Base Classifier",
    "Is Abstract",
    "Derived Classifiers",
)
_REQUIRED = {
    "general": ("attribute", "value"),
    "attributes": ("name", "type", "mult"),
    "outgoing": ("role", "type", "mult"),
    "incoming": ("role", "type", "mult"),
    "literals": ("name",),
}
_SYNONYMS = {"multiplicity": "mult", "aggregation": "agg", "owningclassifier": "owner"}


def read_class(
    name: str, origin: Origin, lines: list[str], first: int, parsed: ParsedFile
) -> ClassPage:
    """Read a body that starts at line `first`, and add its links and flaws to `parsed`."""
    page = ClassPage(name=name, origin=origin)
    headings = _headings(tuple(_outline(line) for line in lines))
    starts = [*headings, len(lines)]
    reader = _ClassReader(page, parsed)
    reader.prose(reader.cut_at_unexpected_table(lines[: starts[0]], first, 0), first)
    for start, end in zip(headings, starts[1:], strict=True):
        reader.section(
            lines[start].strip("# \t"), lines[start + 1 : end], first + start + 1
        )
    return page


def _outline(line: str) -> str:
    """Keep only what can make a line a heading or a fence, since the rest is slow to parse."""
    return line[:8] if line.lstrip(" ")[:1] in ("#", "`", "~") else ""


def _headings(outline: tuple[str, ...]) -> list[int]:
    """Return the indexes of the lines that are headings, and not inside a fence."""
    marked = [at for at, line in enumerate(outline) if line]
    return [
        marked[at] for at in _heading_lines("\n".join(outline[at] for at in marked))
    ]


@lru_cache(maxsize=256)
def _heading_lines(text: str) -> list[int]:
    tokens = _block_parser().parse(text)
    return [
        token.map[0] for token in tokens if token.type == "heading_open" and token.map
    ]


@cache
def _block_parser() -> "MarkdownIt":
    # Importing it is slow, and a built-in release does not need it.
    from markdown_it import MarkdownIt

    return MarkdownIt("zero").enable(["heading", "fence"])


class _ClassReader:
    def __init__(self, page: ClassPage, parsed: ParsedFile) -> None:
        self.page = page
        self.parsed = parsed

    def at(self, line: int) -> Origin:
        return Origin(self.parsed.file, line)

    def prose(self, lines: list[str], first: int) -> None:
        written = "\n".join(lines)
        self.parsed.add_passage(self.page.origin, first, written)
        text = expand(written)
        self.page.description += read_markdown(text.text)
        self.page.deprecation = self.page.deprecation or text.deprecation
        for number, line in enumerate(lines, first):
            self.parsed.links += (
                Link("", to, self.at(number), self.page.name)
                for to in expand(line).targets
            )

    def section(self, title: str, lines: list[str], first: int) -> None:
        kind = _SECTIONS.get(header_key(title))
        if kind is None:
            text = self.cut_at_unexpected_table(lines, first, 0, title)
            if text is lines:
                self.page.description += (Block((Span(title),), "heading"),)
                self.parsed.add_passage(self.page.origin, first - 1, title)
                self.prose(lines, first)
            return
        table = read_table(self.cut_at_unexpected_table(lines, first, 1), first)
        if kind == "literals" and self.page.literals is None:
            self.page.literals = []
        if table is None:
            return
        for cells in self.rows(kind, table):
            if kind == "general":
                self.general(cells)
            elif kind == "literals":
                self.literal(cells)
            elif kind == "attributes":
                self.attribute(cells)
            else:
                self.relation(cells, kind)

    def cut_at_unexpected_table(
        self, lines: list[str], first: int, expected: int, title: str = ""
    ) -> list[str]:
        """Cut the lines at a table that follows the `expected` ones and lacks its heading.

        Such a table is reported: its rows would be lost, or join the table before it.
        """
        for start in table_starts(lines)[expected:]:
            table = read_table(lines[start:], first + start)
            columns = set(_columns(table)) if table else set()
            if _is_known_table(columns):
                self.page.damaged.update(_SECTIONS.values())
                if title:
                    hint = suggestion(title, _TITLES, 0.4)
                    message = (
                        f'the table under "{title[:60]}" is of no known kind{hint}'
                    )
                    self.malformed("", message, first - 1)
                else:
                    message = "the table has no heading of its own"
                    self.malformed("", message, first + start)
                return lines[:start]
        return lines

    def malformed(self, kind: str, message: str, line: int) -> None:
        self.page.damaged.add(kind)
        origin, fatal = self.at(line), kind != "incoming"
        self.parsed.findings.append(
            Finding.error("malformed-row", self.page.name, message, origin, fatal=fatal)
        )

    def rows(self, kind: str, table: Table) -> Iterator[Cells]:
        columns = _columns(table)
        if missing := [name for name in _REQUIRED[kind] if name not in columns]:
            self.malformed(
                kind, f'the table has no "{missing[0].title()}" column', table.line
            )
            return
        for row in table.rows:
            if len(row.cells) != len(columns):
                message = (
                    f"the row has {len(row.cells)} cells under {len(columns)} headers"
                )
                self.malformed(kind, message, row.line)
            elif any(cell.strip() for cell in row.cells):
                yield Cells(
                    dict(zip(columns, row.cells, strict=True)),
                    self.at(row.line),
                    dict(zip(columns, row.cell_lines, strict=False)),
                )

    def general(self, cells: Cells) -> None:
        page, key = self.page, header_key(cells.text("attribute"))
        page.general[key] = cells.origin
        page.deprecation = page.deprecation or cells.deprecation()
        if key == "owner":
            page.package = cells.text("value")
        elif key == "appliedstereotype":
            page.stereotypes = cells.names("value")
        elif key == "baseclassifier":
            page.bases = cells.names("value")
        elif key == "derivedclassifiers":
            page.derived = cells.names("value")
        elif key == "isabstract":
            page.abstract = bool(cells.flag("value"))
        elif hint := suggestion(cells.text("attribute"), _GENERAL, 0.8):
            # A row that a later release adds is ignored, but a mistyped one would lose its fact.
            message = f'there is no row "{cells.text("attribute")[:60]}"{hint}'
            cells.unreadable("attribute", message)
        if cells.flaws:
            page.damaged.add("general")
        cells.report(self.parsed, page.name, fatal=key != "derivedclassifiers")

    def literal(self, cells: Cells) -> None:
        name = cells.text("name")
        if name and self.page.literals is not None:
            self.page.literals.append(
                LiteralRow(
                    name=name,
                    description=cells.description(),
                    deprecation=cells.deprecation(),
                    origin=cells.origin,
                )
            )
        else:
            self.page.damaged.add("literals")
            cells.unreadable("name", "the literal has no name")
        cells.report(self.parsed, f"{self.page.name}.{name}")

    def attribute(self, cells: Cells) -> None:
        row = Row(
            role=cells.name("name"),
            owner=cells.name("owner") or self.page.name,
            type=cells.name("type"),
            multiplicity=cells.multiplicity("mult"),
            description=cells.description(),
            deprecation=cells.deprecation(),
            origin=cells.origin,
            flawed=bool(cells.flaws),
        )
        if row.role:
            self.page.attributes.append(row)
        else:
            self.page.damaged.add("attributes")
            cells.unreadable("name", "the attribute has no name")
        cells.report(
            self.parsed, f"{self.page.name}.{row.role or cells.text('name')[:60]}"
        )

    def relation(self, cells: Cells, kind: str) -> None:
        outgoing = kind == "outgoing"
        role, other = cells.name("role"), cells.name("type")
        readable = other and not cells.flaws
        row = Row(
            role=role,
            owner=self.page.name if outgoing else other,
            type=other if outgoing else self.page.name,
            multiplicity=cells.multiplicity("mult"),
            opposite=cells.multiplicity("opposite"),
            composition=cells.flag("agg"),
            unique=cells.flag("unique"),
            ordered=cells.flag("ordered"),
            description=cells.description(),
            deprecation=cells.deprecation(),
            origin=cells.origin,
            flawed=bool(cells.flaws),
        )
        if readable and outgoing:
            self.page.outgoing.append(row)
        elif readable:
            self.page.incoming.append(row)
        else:
            self.page.damaged.add(kind)
            cells.unreadable("type", "the relation names no type")
        cells.report(
            self.parsed, row.subject if other else self.page.name, fatal=outgoing
        )


def _is_known_table(columns: set[str]) -> bool:
    """Return whether these are the columns of one of the tables that a class page has."""
    for kind, required in _REQUIRED.items():
        # A Name column alone is too common to tell a table of literals.
        if kind == "literals" and "description" not in columns:
            continue
        if columns.issuperset(required):
            return True
    return False


def _columns(table: Table) -> list[str]:
    """Name the columns. Of two "Mult." columns the role's is `mult` and the other `opposite`.

    The role's is the one under the same upper header, or else the next after the role.
    """
    columns = [_SYNONYMS.get(name, name) for name in table.headers]
    bounds = [index for index, name in enumerate(columns) if name == "mult"]
    if "role" not in columns or len(bounds) != 2:
        return columns
    role = columns.index("role")
    same_group = [
        index
        for index in bounds
        if table.groups and table.groups[index] == table.groups[role]
    ]
    after_role = [index for index in bounds if index > role]
    candidates = same_group or after_role or bounds
    for index in bounds:
        if index != candidates[0]:
            columns[index] = "opposite"
    return columns

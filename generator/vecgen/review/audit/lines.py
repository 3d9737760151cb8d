"""Find the line of the words or the cell that a finding is about.

The model knows only the line at which a type, a member or a literal starts.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ...spec.link.page_sets import PageSet
from ...spec.metamodel import Finding, Origin
from ...spec.readers.passages import plain_lines

# For the rules that report a row, the column that they are about.
_COLUMNS = {
    "duplicate-member": "name",
    "duplicate-literal": "name",
    "hidden-member": "name",
    "relation-mismatch": "name",
    "relation-missing": "name",
    "inherited-mismatch": "name",
    "missing-role": "name",
    "empty-multiplicity": "mult",
    "foreign-type": "type",
    "self-typed-attribute": "type",
    "lower-case-literal": "name",
    "shared-composition": "opposite",
    "xsd-element": "name",
    "xsd-element-type": "type",
    "xsd-untyped": "type",
    "xsd-bounds": "mult",
    "xsd-literal": "name",
    "ontology": "name",
    "guessed-kind": "name",
    "no-description": "description",
}


def at_their_cells(pages: PageSet, findings: Iterable[Finding]) -> Iterator[Finding]:
    """Move each finding about a row of an HTML table from its `<tr>` to its cell."""
    rows = {parsed.file: parsed.cell_lines for parsed in pages.readings}
    for finding in findings:
        cells = rows.get(finding.file, {}).get(finding.line, {})
        column = _COLUMNS.get(finding.rule, "")
        # A relation's name is in the column Role.
        if column == "name" and "role" in cells:
            column = "role"
        yield replace(finding, line=cells.get(column, finding.line))


def origin_of_words(
    pages: PageSet, described: Origin, pattern: re.Pattern[str], words: str
) -> Origin:
    """Return where `pattern` first matches `words` in the description of what is at `described`.

    If the description is in no page, as one from an overlay, that is `described` itself.
    """
    text = ""
    numbers: list[int] = []  # The line of each character of the text.
    for parsed in pages.readings_by_file.get(described.file, ()):
        for passage in parsed.passages.get(described.line, ()):
            for number, line in plain_lines(passage):
                # The text of a clause may break a name after an underscore.
                text += line if line.endswith("_") else f"{line} "
                numbers += [number] * (len(text) - len(numbers))
    for match in pattern.finditer(text):
        if match[0] == words:
            return replace(described, line=numbers[match.start()])
    return described

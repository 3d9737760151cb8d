"""Which harness a file describes, who sent it, and which parts it defines."""

from dataclasses import dataclass

from .bindings import vec
from .cells import description_of, joined, natural_order, text
from .occurrences import only, specifications


@dataclass(frozen=True)
class Provenance:
    """Where a file comes from. What it does not say is None."""

    sender: str | None
    """The company of its harness, or else those of its documents or parts."""
    tool: str | None
    created: str | None


def provenance(content: vec.VecContent) -> Provenance:
    """Return where a file comes from."""
    sender = None
    for versions in (
        harnesses(content),
        content.document_version,
        content.part_version,
    ):
        sender = sender or joined(each.company_name for each in versions)
    tool = (content.generating_system_name, content.generating_system_version)
    created = content.date_of_creation
    return Provenance(
        sender,
        " ".join(filter(None, map(text, tool))) or None,
        created.date().isoformat() if created else None,
    )


def harnesses(content: vec.VecContent) -> list[vec.PartVersion]:
    """Return the parts that are whole harnesses, or else those that a harness description names."""
    bills = specifications(content, vec.PartStructureSpecification)
    found = [
        part
        for bill in bills
        if bill.content == "Harness"
        for part in bill.described_part
    ]
    if not found:
        for document in content.document_version:
            if document.document_type == vec.DocumentType.HARNESS_DESCRIPTION:
                found += document.referenced_part
    return list(dict.fromkeys(only(vec.PartVersion, found)))


def all_parts(content: vec.VecContent) -> list[vec.PartVersion]:
    """Return the parts that a file defines, used or not, in natural order."""
    return sorted(
        content.part_version, key=lambda part: natural_order(part.part_number)
    )


def part_columns(part: vec.PartVersion) -> dict[str, str | None]:
    """Return what the parts table says of a part, apart from its quantity."""
    return {
        "part_number": text(part.part_number),
        "company": text(part.company_name),
        "version": text(part.part_version),
        "type": text(part.primary_part_type),
        "description": description_of(part),
    }

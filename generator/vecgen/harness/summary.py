"""Who sent a file, and which parts it defines."""

from collections.abc import Sequence
from dataclasses import dataclass

from .bills import MASTER_DATA
from .bindings import vec
from .cells import joined, natural_order, text
from .parts import part_columns
from .scopes import Scope


@dataclass(frozen=True)
class Provenance:
    """Where some files come from. What they do not say is None."""

    sender: str | None
    """The company of their harnesses, or else of their own documents, or else of their parts."""
    tool: str | None
    created: str | None


def provenance(
    contents: Sequence[vec.VecContent], scopes: Sequence[Scope]
) -> Provenance:
    """Return where some files come from."""
    documents = [each for content in contents for each in content.document_version]
    # A document without content is only cited, such as a standard.
    own = [d for d in documents if d.specification or d.document_type in MASTER_DATA]
    candidates: list[Sequence[vec.ItemVersion]] = [
        [scope.part or scope.documents[0] for scope in scopes],
        own,
        all_parts(contents),
        documents,
    ]
    senders = (joined(each.company_name for each in items) for items in candidates)
    tools = (
        " ".join(
            filter(
                None, map(text, (c.generating_system_name, c.generating_system_version))
            )
        )
        for c in contents
    )
    dates = (content.date_of_creation for content in contents)
    return Provenance(
        next(filter(None, senders), None),
        joined(tools),
        # A date beyond the year 9999 is kept as a text.
        joined(str(date).split()[0].partition("T")[0] for date in dates if date),
    )


def harness_columns(scope: Scope) -> dict[str, str | None]:
    """Return what the parts table would say of a harness."""
    if scope.part:
        columns = part_columns(scope.part)
    else:
        company = text(scope.documents[0].company_name)
        columns = {"company": company, "type": None, "description": None}
    return columns | {"part_number": scope.name, "version": scope.version}


def all_parts(contents: Sequence[vec.VecContent]) -> list[vec.PartVersion]:
    """Return the parts that some files define, used or not, in natural order."""
    parts = (part for content in contents for part in content.part_version)
    return sorted(parts, key=lambda part: natural_order(part.part_number))

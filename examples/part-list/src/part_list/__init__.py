"""Which documents describe the parts of a VEC file."""

from . import vec


def documents_by_part(content: vec.VecContent) -> dict[str, list[str]]:
    """From each part number to the numbers of the documents that refer to the part."""
    index = vec.Index(content)
    return {
        part.part_number: [
            each.document_number for each in index.referrers(part, vec.DocumentVersion)
        ]
        for part in content.part_version
    }

"""What every target says about a model in the same words."""

from collections.abc import Iterator

from ...spec.metamodel import Block, Classifier, Kind, Prose

PLACEHOLDER = "Placeholder: this type has no page among those read, so what it holds is not fully known."


def marked(prose: Prose) -> Iterator[tuple[str, Block]]:
    """Yield each block with its list marker, such as `- ` or `2. `, or with ""."""
    counts: list[int] = []
    for block in prose:
        if block.kind not in ("bullet", "number"):
            counts.clear()
            yield "", block
            continue
        # One count for each level of the list, down to this item's.
        del counts[block.depth + 1 :]
        while len(counts) <= block.depth:
            counts.append(0)
        counts[-1] += 1
        yield "- " if block.kind == "bullet" else f"{counts[-1]}. ", block


def paragraphs(prose: Prose) -> list[str]:
    """Return each block as plain text, after its list marker."""
    return [marker + block.text for marker, block in marked(prose)]


def kind_of(classifier: Classifier) -> str:
    """Name a classifier's kind: `abstract class`, `open enumeration` and so on."""
    if classifier.kind is Kind.ENUMERATION:
        return "open enumeration" if classifier.open else "closed enumeration"
    if classifier.kind is Kind.STRING:
        return "string type"
    return "abstract class" if classifier.abstract else str(classifier.kind)

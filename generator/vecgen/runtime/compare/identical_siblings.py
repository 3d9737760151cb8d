"""Find references that have moved between siblings with identical content.

Two unnamed terminals of one part are such siblings. It still matters which of them a contact
point refers to, since each may be in another module.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator

from ..objects.element import Element
from ..objects.tree import Tree
from ..objects.visiting import filled_references
from .fingerprints import Fingerprints
from .objects import Mismatch
from .results import Described
from .wording import Wording

_SHOWN_REFERRERS = 4


def moved_references(
    prints: Fingerprints, wording: Wording, nothing_else: bool
) -> Iterator[Mismatch]:
    """Find the identical siblings whose referrers differ between the documents.

    Unless `nothing_else` differs, it finds only siblings that have traded referrers among
    themselves. A referrer that is new or gone is a difference of its own.
    """
    labels = _shared_labels(prints)
    if not labels:
        return
    ours, theirs = (
        _IdenticalSiblings(prints, wording, tree, labels) for tree in prints.trees
    )

    def is_reported(sibling: Element) -> bool:
        label = prints.label(sibling)
        return nothing_else or ours.totals.get(label) == theirs.totals.get(label)

    for sibling in filter(is_reported, ours.unmatched_in(theirs)):
        yield Mismatch(sibling, "", ours.described(sibling), None, False)
    for sibling in filter(is_reported, theirs.unmatched_in(ours)):
        yield Mismatch(sibling, "", None, theirs.described(sibling), False)


def _shared_labels(prints: Fingerprints) -> set[int]:
    """The labels that more than one object of a document has."""
    shared: set[int] = set()
    for tree in prints.trees:
        counts = Counter(
            label
            for element, label in prints.labelled.items()
            if element in tree.parents
        )
        shared.update(label for label, count in counts.items() if count > 1)
    return shared


class _IdenticalSiblings:
    """The identical siblings of one document and what they contain, each with its referrers."""

    def __init__(
        self, prints: Fingerprints, wording: Wording, tree: Tree, labels: set[int]
    ) -> None:
        self.prints, self.tree = prints, tree
        self._wording = wording
        self.referrers: dict[Element, list[tuple[Element, str, int]]] = {}
        """Each referrer comes with its field, and its place in the field if order counts."""
        labelled = prints.labelled
        for element, parent in tree.parents.items():
            label = labelled.get(element)
            if label is not None and (label in labels or parent in self.referrers):
                self.referrers[element] = []
        for element in tree.parents:
            for member, value in filled_references(prints.info(element), element):
                for at, target in enumerate(member.items(value)):
                    if target in self.referrers:
                        place = at if member.ordered else 0
                        self.referrers[target].append((element, member.name, place))
            if text := prints.id_texts.get(element):
                for target in self.referrers.keys() & text.targets:
                    self.referrers[target].append((element, text.rule.member, 0))
        self.totals = defaultdict[int, Counter[Hashable]](Counter)
        """For each label, the contents and the referrers of all siblings that have it."""
        self.by_use = self._by_use()

    def _by_use(self) -> dict[Hashable, list[Element]]:
        """Group the siblings by their label, content and referrers, and by those of their parents."""
        prints = self.prints
        uses: dict[Element | None, Hashable] = {}
        groups = defaultdict(list)
        for sibling, referrers in self.referrers.items():
            named_by = Counter(
                (prints.label(referrer), field, place)
                for referrer, field, place in referrers
            )
            total = self.totals[prints.label(sibling)]
            total.update(named_by)
            total[prints.content(sibling)] += 1
            uses[sibling] = (
                prints.label(sibling),
                prints.content(sibling),
                frozenset(named_by.items()),
                uses.get(self.tree.parents[sibling]),
            )
            groups[uses[sibling]].append(sibling)
        return groups

    def unmatched_in(self, other: "_IdenticalSiblings") -> Iterator[Element]:
        """Yield the siblings that have no match with the same referrers in the other document."""
        for use, siblings in self.by_use.items():
            yield from siblings[len(other.by_use.get(use, ())) :]

    def described(self, sibling: Element) -> Described:
        """Say what refers to a sibling."""
        paths = [
            self._wording.whole_name(referrer)
            for referrer, _, _ in self.referrers[sibling]
        ]
        if len(paths) > _SHOWN_REFERRERS:
            paths[_SHOWN_REFERRERS:] = ["..."]
        return Described(f"named by {' and '.join(paths) or 'no reference'}")

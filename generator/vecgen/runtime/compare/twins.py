"""Find references that have moved between twins: objects that nothing of their own tells apart.

Two unnamed terminals of one part are twins. It still matters which of them a contact point
names, since each may be in another module.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator

from ..objects.element import Element
from ..objects.tree import Tree
from .fingerprints import Fingerprints
from .objects import Gap
from .results import Described

_SHOWN_REFERRERS = 4


def twin_gaps(prints: Fingerprints) -> Iterator[Gap]:
    """The twins whose referrers no twin of the other document has.

    It is meant for two documents in which nothing else differs.
    """
    labels = _shared_labels(prints)
    if not labels:
        return
    ours, theirs = (_Twins(prints, tree, labels) for tree in prints.trees)
    for twin in ours.unmatched_in(theirs):
        yield Gap(twin, "", ours.described(twin), None, False)
    for twin in theirs.unmatched_in(ours):
        yield Gap(twin, "", None, theirs.described(twin), False)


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


class _Twins:
    """The twins of one document and what they contain, each with its referrers."""

    def __init__(self, prints: Fingerprints, tree: Tree, labels: set[int]) -> None:
        self.prints, self.tree = prints, tree
        self.referrers: dict[Element, list[tuple[Element, str, int]]] = {}
        """Each referrer comes with its field, and its place in the field if order counts."""
        labelled = prints.labelled
        for element, parent in tree.parents.items():
            label = labelled.get(element)
            if label is not None and (label in labels or parent in self.referrers):
                self.referrers[element] = []
        for element in tree.parents:
            for member, value in prints.info(element).references.filled(element):
                for at, target in enumerate(member.items(value)):
                    if target in self.referrers:
                        place = at if member.ordered else 0
                        self.referrers[target].append((element, member.name, place))
        self.by_use = self._by_use()

    def _by_use(self) -> dict[Hashable, list[Element]]:
        """Group the twins by all that is known of them, and of the twins that hold them."""
        prints = self.prints
        uses: dict[Element | None, Hashable] = {}
        groups = defaultdict(list)
        for twin, referrers in self.referrers.items():
            named_by = Counter(
                (prints.label(referrer), field, place)
                for referrer, field, place in referrers
            )
            uses[twin] = (
                prints.label(twin),
                prints.content(twin),
                frozenset(named_by.items()),
                uses.get(self.tree.parents[twin]),
            )
            groups[uses[twin]].append(twin)
        return groups

    def unmatched_in(self, other: "_Twins") -> Iterator[Element]:
        """The twins of which the other document has fewer that are used alike."""
        for use, twins in self.by_use.items():
            yield from twins[len(other.by_use.get(use, ())) :]

    def described(self, twin: Element) -> Described:
        """Say what refers to a twin."""
        paths = [
            f"{self.tree.path(referrer)}.{field}"
            for referrer, field, _ in self.referrers[twin]
        ]
        if len(paths) > _SHOWN_REFERRERS:
            paths[_SHOWN_REFERRERS:] = ["..."]
        return Described(f"named by {', '.join(paths) or 'no reference'}")

"""Pair the documents of two packages or folders, compare each pair, and name the other files."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache

from .contents import Contents, StoredDocument
from .results import Comparison, FileDifference

CompareDocuments = Callable[[StoredDocument, StoredDocument], list[Comparison]]
_ItemKey = tuple[str, tuple[str, ...]]
_ONE_SIDED = ("only-in-a", "only-in-b")
_NOT_SAME_VERSION = (*_ONE_SIDED, "revised")


def compare_contents(
    a: Contents, b: Contents, compare: CompareDocuments, *, revisions: bool = False
) -> tuple[list[Comparison], list[FileDifference]]:
    """Compare all items of two sides, and list the files that differ.

    `revisions` says that `compare` pairs items across their versions.
    """
    if a.is_single and b.is_single:
        return compare(*a.documents.values(), *b.documents.values()), []
    return _PackageComparer(a, b, compare, revisions).run()


def _key(item: Comparison) -> _ItemKey:
    return item.type, item.key


def _key_in_b(item: Comparison) -> _ItemKey:
    return item.type, item.key_b or item.key


def _without_version(item: Comparison) -> _ItemKey:
    return item.type, item.key[:-1] or item.key


class _PackageComparer:
    def __init__(
        self, a: Contents, b: Contents, compare: CompareDocuments, revisions: bool
    ) -> None:
        self._revisions = revisions
        self._a, self._b = a, b
        self._has_single = a.is_single or b.is_single
        self._compare = cache(compare)
        self._by_key = cache(self._compared_by_key)

    def run(self) -> tuple[list[Comparison], list[FileDifference]]:
        pairs = self._pairs()
        items: list[Comparison] = []
        files = []
        for name, ours in self._a.documents.items():
            theirs = pairs.get(ours)
            if theirs is None:
                files.append(FileDifference("only-in-a", name, None))
                items += (
                    replace(item, status="only-in-a", b=None, file_a=name)
                    for item in self._items_of(ours)
                )
                continue
            items += self._compared(ours, theirs)
            if name != theirs.name and not self._has_single:
                files.append(FileDifference("moved", name, theirs.name))
        paired = set(pairs.values())
        for name, theirs in self._b.documents.items():
            if theirs not in paired:
                files.append(FileDifference("only-in-b", None, name))
                items += (
                    replace(item, status="only-in-b", a=None, file_b=name)
                    for item in self._items_of(theirs)
                )
        items = self._across_documents(items)
        if self._revisions:
            items = self._revised_across_documents(items)
        return items, [*files, *self._other_files()]

    def _items_of(self, document: StoredDocument) -> list[Comparison]:
        """List a document's items. Against itself, it has nothing else to report."""
        return self._compare(document, document)

    def _compared(
        self, ours: StoredDocument, theirs: StoredDocument
    ) -> list[Comparison]:
        return [
            replace(
                item,
                file_a=None if item.a is None else ours.name,
                file_b=None if item.b is None else theirs.name,
            )
            for item in self._compare(ours, theirs)
        ]

    def _compared_by_key(
        self, ours: StoredDocument, theirs: StoredDocument
    ) -> dict[_ItemKey, list[Comparison]]:
        by_key = defaultdict(list)
        for item in self._compare(ours, theirs):
            by_key[_key(item)].append(item)
        return by_key

    def _holders(
        self,
        documents: list[StoredDocument],
        key_of: Callable[[Comparison], _ItemKey] = _key,
    ) -> defaultdict[_ItemKey, list[StoredDocument]]:
        """For each item, those of the documents that hold it."""
        holders = defaultdict(list)
        for document in documents:
            for key in dict.fromkeys(map(key_of, self._items_of(document))):
                holders[key].append(document)
        return holders

    def _pairs(self) -> dict[StoredDocument, StoredDocument]:
        """Pair documents by their paths, and the rest by the items that they share."""
        left, right = dict(self._a.documents), dict(self._b.documents)
        if len(left) == len(right) == 1:
            return dict(zip(left.values(), right.values(), strict=True))
        pairs = {}
        if not self._has_single:
            for name in left.keys() & right.keys():
                pairs[left[name]] = right.pop(name)
                del left[name]

        shared: Counter[tuple[StoredDocument, StoredDocument]] = Counter()
        # With revisions, an item of the same version counts twice, and one of another once.
        for key_of in (_key, _without_version) if self._revisions else (_key,):
            holders = self._holders(list(right.values()), key_of)
            shared.update(
                (ours, theirs)
                for ours in left.values()
                for item in self._items_of(ours)
                for theirs in holders[key_of(item)]
            )
        # A document without items can be told only by its name or its bytes.
        for ours in left.values():
            if not self._items_of(ours):
                for theirs in right.values():
                    if ours.data == theirs.data or _same_file_name(ours, theirs):
                        shared[ours, theirs] = 0

        def likeness(pair: tuple[StoredDocument, StoredDocument]) -> tuple[int, ...]:
            ours, theirs = pair
            return ours.data == theirs.data, shared[pair], _same_file_name(*pair)

        for ours, theirs in sorted(shared, key=likeness, reverse=True):
            if ours not in pairs and theirs.name in right:
                pairs[ours] = right.pop(theirs.name)
        return pairs

    def _across_documents(self, items: list[Comparison]) -> list[Comparison]:
        """Look in all documents of the other side for each item that has no partner yet.

        It has moved if it has no partner there either. Otherwise it is only listed with a
        conflict, since an index repeats the heading of each document that it names.
        """
        alone = {_place(item) for item in items if item.status in _ONE_SIDED}
        if not alone:
            return items
        in_a = self._holders(list(self._a.documents.values()))
        in_b = self._holders(list(self._b.documents.values()))
        result: dict[object, Comparison] = {}
        for position, item in enumerate(items):
            matches = []
            if item.status in _ONE_SIDED:
                key = _key(item)
                left = [self._a.documents[item.file_a]] if item.file_a else in_a[key]
                right = [self._b.documents[item.file_b]] if item.file_b else in_b[key]
                for match in self._matches(key, left, right):
                    sides = {(key, match.file_a, None), (key, None, match.file_b)}
                    if match.status == "conflict" or sides <= alone:
                        matches.append(match)
            for match in matches:
                # Both sides find a moved item, and it is listed once.
                result[_place(match), match.a, match.b] = match
            if not matches:
                result[position] = item
        return list(result.values())

    def _revised_across_documents(self, items: list[Comparison]) -> list[Comparison]:
        """Pair the versions of an item that stand in unpaired documents.

        A revised item's own version may be in another document of the other side too, so
        conflicts with that are added.
        """
        in_a = self._holders(list(self._a.documents.values()))
        in_b = self._holders(list(self._b.documents.values()))
        only_b = defaultdict(list)
        for item in items:
            if item.status == "only-in-b" and not in_a[_key(item)]:
                only_b[_without_version(item)].append(item)
        conflicts = {_place(item) for item in items if item.status == "conflict"}
        result = []
        paired = set()
        for item in items:
            if item.status == "only-in-a" and not in_b[_key(item)]:
                candidates = only_b[_without_version(item)]
                for theirs in candidates:
                    if revised := self._revised(item, theirs):
                        candidates.remove(theirs)
                        paired.add(_place(theirs))
                        item = revised
                        break
            result.append(item)
            if item.status == "revised":
                old, new = _key(item), _key_in_b(item)
                left, right = self._documents_of(item, item)
                for match in (
                    *self._matches(old, [left], in_b[old]),
                    *self._matches(new, in_a[new], [right]),
                ):
                    if match.status == "conflict" and _place(match) not in conflicts:
                        conflicts.add(_place(match))
                        result.append(match)
        return [item for item in result if _place(item) not in paired]

    def _revised(self, ours: Comparison, theirs: Comparison) -> Comparison | None:
        """Compare an item of A with its other version in B, if their documents pair the two."""
        left, right = self._documents_of(ours, theirs)
        for item in self._by_key(left, right).get(_key(ours), ()):
            if item.key_b == theirs.key:
                return replace(item, file_a=left.name, file_b=right.name)
        return None

    def _documents_of(
        self, ours: Comparison, theirs: Comparison
    ) -> tuple[StoredDocument, StoredDocument]:
        assert ours.file_a is not None
        assert theirs.file_b is not None
        return self._a.documents[ours.file_a], self._b.documents[theirs.file_b]

    def _matches(
        self, key: _ItemKey, left: list[StoredDocument], right: list[StoredDocument]
    ) -> Iterator[Comparison]:
        """Compare one item between each of some documents and each of some others."""
        for ours in left:
            for theirs in right:
                for item in self._by_key(ours, theirs).get(key, ()):
                    if item.status not in _NOT_SAME_VERSION:
                        yield replace(item, file_a=ours.name, file_b=theirs.name)

    def _other_files(self) -> Iterator[FileDifference]:
        ours, theirs = self._a.others, self._b.others
        new = defaultdict(list)
        for name, digest in theirs.items():
            if name not in ours:
                new[digest].append(name)
        for name, digest in ours.items():
            if name in theirs:
                if digest != theirs[name]:
                    yield FileDifference("changed", name, name)
            elif new[digest]:
                yield FileDifference("moved", name, new[digest].pop(0))
            else:
                yield FileDifference("only-in-a", name, None)
        for names in new.values():
            yield from (FileDifference("only-in-b", None, name) for name in names)


def _place(item: Comparison) -> tuple[_ItemKey, str | None, str | None]:
    return _key(item), item.file_a, item.file_b


def _same_file_name(ours: StoredDocument, theirs: StoredDocument) -> bool:
    return ours.name.rpartition("/")[2] == theirs.name.rpartition("/")[2]

"""The state of one conversion: what was made of each KBL object, and what was read of it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, TypeVar, cast

from ..bindings import kbl, vec
from ..cells import NULL

K = TypeVar("K")
V = TypeVar("V", bound=vec.Element)
S = TypeVar("S", bound=vec.Specification)


class Note(NamedTuple):
    """Something that the conversion did, and that the user should know."""

    rule: str
    subject: str
    xml_id: str | None
    """The id of the KBL object that it is about."""
    message: str


class BadSetting(ValueError):
    """A value of `--set` names something that the KBL file lacks."""


class UniqueNames:
    """Gives out names, none of them twice."""

    def __init__(self, reserved: Iterable[str] = ()) -> None:
        self._counts = Counter(reserved)

    def take(self, name: str) -> str:
        """Return the name, with a number after it if it was given out before."""
        self._counts[name] += 1
        count = self._counts[name]
        return name if count == 1 else self.take(f"{name}#{count}")


class _ReadRecorder:
    """Stands for an object, and records the name of each field that is read."""

    __slots__ = ("_fields", "_source")

    def __init__(self, source: object, fields: set[str]) -> None:
        self._source = source
        self._fields = fields

    def __getattr__(self, name: str) -> Any:
        self._fields.add(name)
        return getattr(self._source, name)


class Builder:
    """The VEC document that is being built, and how it relates to the KBL document."""

    def __init__(self, settings: Mapping[str, str], for_reading: bool) -> None:
        """`settings` overrules defaults, by `Class.member`."""
        self.for_reading = for_reading
        """Whether the result is never written, so that a missing part number needs no stand-in."""
        self.cable_of: dict[object, kbl.SpecialWireOccurrence] = {}
        """For the occurrence of a core, that of its cable."""
        self.parts_by_key: defaultdict[object, list[kbl.Part]] = defaultdict(list)
        self.content = vec.VecContent(vec_version=vec.VecVersion.V2_2_0)
        self.harness_document = vec.DocumentVersion(
            company_name=NULL,
            document_number="Harness",
            document_version=NULL,
            document_type=vec.DocumentType.HARNESS_DESCRIPTION,
        )
        self.document_of: dict[vec.PartVersion, vec.DocumentVersion] = {}
        """The document that holds each part's specifications."""
        self.notes: list[Note] = []
        self.read_fields: defaultdict[object, set[str]] = defaultdict(set)
        self.followed: set[tuple[object, object]] = set()
        """Each reference that was carried over, as its owner and its target."""
        self.property_owners: dict[object, list[vec.ExtendableElement]] = {}
        """For a KBL object, the VEC objects that get its leftovers as custom properties."""
        self.source_ids: dict[str, str] = {}
        """For the id of a VEC object, the id of the KBL object that it was made of."""
        self.known_aliases: set[tuple[object, ...]] = set()
        """Each part version with the values of one of its aliases."""
        self.used_settings: set[str] = set()
        self._settings = settings
        self._repeats: Counter[str] = Counter()
        self._counterparts: defaultdict[object, list[vec.Element]] = defaultdict(list)
        self._shared: dict[object, vec.Element] = {}
        self._appended: set[tuple[int, vec.Element]] = set()
        self._names: defaultdict[object, UniqueNames] = defaultdict(UniqueNames)
        self._defaults: dict[tuple[str, str], list[str | None]] = {}

    def read(self, source: K) -> K:
        """Return a KBL object whose fields count as carried over once they are read."""
        return cast(K, _ReadRecorder(source, self.read_fields[source]))

    def mark_read(self, source: object, field: str) -> None:
        """Count a field as carried over, after a look at its value has shown that it fits."""
        getattr(self.read(source), field)

    def link(self, source: kbl.Element, target: V) -> V:
        """Record that `target` was made of `source`, so that `find` and `follow` give it."""
        self._counterparts[source].append(target)
        if target.xml_id is None and source.xml_id:
            stem = f"{type(target).__name__}_{source.xml_id}"
            xml_id = stem
            while xml_id in self.source_ids:
                self._repeats[stem] += 1
                xml_id = f"{stem}_{self._repeats[stem] + 1}"
            target.xml_id = xml_id
            self.source_ids[xml_id] = source.xml_id
        return target

    def add(self, source: kbl.Element, target: V) -> V:
        """Do as `link`. The first target that is added also gets the source's leftovers."""
        assert isinstance(target, vec.ExtendableElement)
        self.property_owners.setdefault(source, [target])
        return self.link(source, target)

    def find(self, source: object, cls: type[V]) -> V | None:
        """Return the object of a class that was made of `source`, if there is one."""
        for target in self._counterparts.get(source, ()):
            if isinstance(target, cls):
                return target
        return None

    def find_all(self, source: object, cls: type[V]) -> list[V]:
        """Return all objects of a class that were made of `source`."""
        targets = self._counterparts.get(source, ())
        return [target for target in targets if isinstance(target, cls)]

    def follow(self, owner: object, source: object, cls: type[V]) -> V | None:
        """Do as `find` for the target of a reference, which then counts as carried over.

        A reference that is dangling or of the wrong class gives None, and stays a leftover.
        """
        target = self.find(source, cls)
        if target:
            self.followed.add((owner, source))
        return target

    def follow_all(
        self, owner: object, sources: Iterable[object], cls: type[V]
    ) -> list[V]:
        """Follow a list of references. The result has each target once."""
        targets = (self.follow(owner, source, cls) for source in sources)
        return list(dict.fromkeys(filter(None, targets)))

    def shared(self, key: object, candidate: V) -> V:
        """Return the first object of its class that was given under this key."""
        return cast(V, self._shared.setdefault((type(candidate), key), candidate))

    def append_once(self, items: list[V], item: V) -> None:
        """Append an object to a list that is filled only in this way, unless the list has it."""
        if (id(items), item) not in self._appended:
            self._appended.add((id(items), item))
            items.append(item)

    def unique_name(self, scope: object, name: str) -> str:
        """Return a name, with a number after it if the scope has that name already."""
        return self._names[scope].take(name)

    def put(self, document: vec.DocumentVersion, specification: S) -> S:
        """Add a specification to a document, under a name that is unique there."""
        scope = (document, type(specification))
        specification.identification = self.unique_name(
            scope, specification.identification
        )
        document.specification.append(specification)
        return specification

    def put_once(self, document: vec.DocumentVersion, specification: S) -> S:
        """Do as `put`, unless the document has a specification of that class and name. Return that one."""
        first = self.shared((document, specification.identification), specification)
        return self.put(document, first) if first is specification else first

    def setting(self, subject: str) -> str | None:
        """Return what the user has set for a subject, if anything."""
        if subject in self._settings:
            self.used_settings.add(subject)
        return self._settings.get(subject)

    def default(
        self, cls: type[vec.Element], member: str, value: str, source: kbl.Element
    ) -> str:
        """Return the text for a member that VEC requires and KBL lacks: the user's, or else `value`."""
        message = f"KBL has no value for it, so it gets the default {value}; --set overrules that"
        for base in cls.__mro__:
            subject = f"{base.__name__}.{member}"
            if subject in self._settings:
                self.used_settings.add(subject)
                value = self._settings[subject]
                message = f"KBL has no value for it, so it gets {value} from --set"
                break
        key = (f"{cls.__name__}.{member}", message)
        self._defaults.setdefault(key, []).append(source.xml_id)
        return value

    def note(
        self, subject: str, source: kbl.Element, message: str, rule: str = "changed"
    ) -> None:
        """Tell the user what became of a KBL object."""
        self.notes.append(Note(rule, subject, source.xml_id, message))

    def default_notes(self) -> list[Note]:
        """Return one note for each default, at the first object that got it."""
        notes = []
        for (subject, message), xml_ids in self._defaults.items():
            if len(xml_ids) > 1:
                message += f" ({len(xml_ids)} times)"
            notes.append(Note("default", subject, xml_ids[0], message))
        return notes

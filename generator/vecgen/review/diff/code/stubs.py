"""Small stubs that mypy reads in place of the user's bindings.

They make the result the same whether the real bindings are old, new or absent.
"""

from collections.abc import Iterable, Iterator

from ....codegen.naming.python import Names, literal_names
from ....spec.metamodel import Classifier, Kind, MemberKind
from ..changes import ReleasePair

BUMPED = "_bumped"
OTHER_RELEASE = "_other_release"

_PACKAGE = """\
import enum as _enum
import typing as _t
from datetime import datetime

_E = _t.TypeVar("_E")
_P = _t.TypeVar("_P", covariant=True)

class Element:
    xml_id: str | None
    def __init__(self, **values: _t.Any) -> None: ...

class _Contained(_t.Protocol[_P]):
    @property
    def _parent(self) -> _P: ...

class Index:
    def __init__(self, content: _t.Any) -> None: ...
    def __iter__(self) -> _t.Iterator[Element]: ...
    def __len__(self) -> int: ...
    def parent(self, element: _Contained[_P]) -> _P: ...
    def ancestor(self, element: _t.Any, cls: type[_E]) -> _E | None: ...
    @_t.overload
    def referrers(self, element: _t.Any, cls: type[_E], role: _t.Any = ..., *, deep: bool = ...) -> list[_E]: ...
    @_t.overload
    def referrers(self, element: _t.Any, cls: object = ..., role: _t.Any = ..., *, deep: bool = ...) -> list[Element]: ...
    def of_type(self, cls: type[_E]) -> list[_E]: ...
    @_t.overload
    def by_id(self, xml_id: _t.Any) -> Element: ...
    @_t.overload
    def by_id(self, xml_id: _t.Any, cls: type[_E]) -> _E: ...

def load(source: _t.Any, **options: _t.Any) -> {root}: ...
def loads(data: _t.Any, **options: _t.Any) -> {root}: ...
def copy(objects: _E, *, source: _t.Any, into: _t.Any) -> _E: ...
def walk(content: _t.Any) -> _t.Iterator[Element]: ...
@_t.overload
def from_dict(data: _t.Any) -> {root}: ...
@_t.overload
def from_dict(data: _t.Any, cls: type[_E], *, within: _t.Any = ...) -> _E: ...
"""

LIBRARY = f"""\
import typing as _t
from {BUMPED} import Element, _Root
from {OTHER_RELEASE} import _Other
def load(source: _t.Any, **options: _t.Any) -> _Root | _Other: ...
def loads(data: _t.Any, **options: _t.Any) -> _Root | _Other: ...
"""

_OTHER = """\
import typing as _t
class _OtherType(type):
    def __getattr__(cls, name: str) -> _Other: ...
class _Other(metaclass=_OtherType):
    def __init__(self, *arguments: _t.Any, **values: _t.Any) -> None: ...
    def __getattr__(self, name: str) -> _Other: ...
    def __call__(self, *arguments: _t.Any, **values: _t.Any) -> _Other: ...
    def __getitem__(self, key: _t.Any) -> _Other: ...
    def __iter__(self) -> _t.Iterator[_Other]: ...
def __getattr__(name: str) -> _Other: ...
"""


def other_release_stub(class_names: Iterable[str]) -> str:
    """Return a stub in which everything has a known type that no change is about."""
    classes = (f"class {name}(_Other): ...\n" for name in sorted(class_names))
    return _OTHER + "".join(classes)


def bumped_stub(releases: ReleasePair) -> str:
    """Return a stub of the old release, with what the new one adds for code that is partly updated."""
    old, new = releases.old_names, releases.new_names
    root = old.types.get(releases.old.xml.root, "Element")
    lines = [_PACKAGE.format(root=root), f"_Root = {root}"]
    for type_ in releases.old.types:
        lines += _definition(old, type_)
        if type_.kind is Kind.CLASS and type_.name in releases.new.by_name:
            had = {old.field(member) for member in releases.old.members(type_.name)}
            for member in releases.new[type_.name].members:
                if new.field(member) not in had:
                    lines.append(f"    {new.field(member)}: {new.annotation(member)}")
    taken = set(old.types.values())
    for type_ in releases.new.types:
        if new.types[type_.name] not in taken:
            lines += _definition(new, type_)
    return "\n".join(lines) + "\n"


def _definition(names: Names, type_: Classifier) -> Iterator[str]:
    name = names.types[type_.name]
    if type_.kind is Kind.CLASS:
        yield f"class {name}({names.types[type_.base] if type_.base else 'Element'}):"
        yield f"    _parent: {_parents(names, type_)}"
        for attribute in type_.xml_attributes:
            yield f"    {names.xml_attribute(type_.name, attribute.name)}: str | None"
        for member in type_.members:
            yield f"    {names.field(member)}: {names.annotation(member)}"
    elif type_.kind is Kind.ENUMERATION:
        yield f"class {name}(_enum.StrEnum):"
        for number, constant in enumerate(literal_names(type_).values()):
            yield f"    {constant} = '{number}'"
        # An unlisted member keeps mypy from skipping code that follows a test for each literal.
        yield "    unlisted = ''"
    elif type_.kind is Kind.UNION:
        options = " | ".join(names.types[option] for option in type_.options)
        yield f"{name}: _t.TypeAlias = {options or 'Element'}"
    else:
        yield f"{name}: _t.TypeAlias = str"


def _parents(names: Names, class_: Classifier) -> str:
    """Return the annotation of what can contain an object of a class."""
    model = names.model
    owners = {
        names.types[member.owner]
        for relative in (*model.lineage(class_.name), *model.family(class_.name))
        for member in model.incoming(relative.name)
        if member.kind is not MemberKind.REFERENCE
    }
    # A long union is slow to check and says little.
    return " | ".join(sorted(owners)) if 0 < len(owners) <= 8 else "Element"

"""The Python name of everything in a model."""

import builtins
import keyword
import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import lru_cache

from ...spec.metamodel import Classifier, Kind, Member, MemberKind, Model
from ...spec.metamodel.names import capitalized

PUBLIC = (
    "Element",
    "Index",
    "Problem",
    "ReadError",
    "ReadWarning",
    "WriteError",
    "Comparison",
    "Difference",
    "compare",
    "validate",
    "dump",
    "dumps",
    "load",
    "loads",
    "EditError",
    "MemberInfo",
    "RELEASE",
    "dump_rdf",
    "from_dict",
    "members",
    "spec_name",
    "remove",
    "to_dict",
    "walk",
    "WriteWarning",
    "adopt",
)
"""What a package exports beside the model's types.

It has `instantiate` if its standard has occurrences. It has `copy` too, which `import *` must not put in the place of the standard library's.
"""

TAKEN_BY_TYPES = {
    *PUBLIC,
    "StrEnum",
    "TypeAlias",
    "PathLike",
    "Readable",
    "Writable",
    "BINDING",
    "RULES",
    "IDENTITY",
    "ITEMS",
    "INSTANCES",
    "TYPE_CHECKING",
} | {name for name in vars(builtins) if name.endswith("Error")}
_TAKEN_BY_FIELDS = {
    "xml_id",
    "field",
    "list",
    "str",
    "int",
    "float",
    "bool",
    "datetime",
    "self",
    "mro",
}
_TAKEN_BY_MODULES = {*PUBLIC, "copy", "instantiate", "unions", "annotations"}
BUILTINS = {
    "string": "str",
    "anyURI": "str",
    "integer": "int",
    "double": "float",
    "boolean": "bool",
    "dateTime": "datetime",
}

_WORD_BREAK = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z0-9])(?=[A-Z][a-z])")
_DIMENSIONS = re.compile(r"(?<=[a-z])(?=[23]D(?![a-z]))")
_SYMBOLS = {
    "#": "NUMBER",
    "+": "PLUS",
    "%": "PERCENT",
    "&": "AND",
    "<": "LESS",
    ">": "GREATER",
    "=": "EQUAL",
    "*": "STAR",
    "°": "DEGREE",
    "µ": "MICRO",
    "ß": "ss",
}
# Between digits a sign carries meaning, so that `1/2`, `1-2` and `1.2` are three names.
_BETWEEN_DIGITS = {"/": "OVER", "-": "TO", ",": "COMMA", ":": "COLON"}
_NUMERIC_SIGN = re.compile(r"(?<=[0-9])[-/,:](?=[0-9])")


@lru_cache(maxsize=8192)
def words(name: str) -> tuple[str, ...]:
    """Split a name into ASCII words: `isEEComponent` is `is`, `EE`, `Component`."""
    decomposed = unicodedata.normalize("NFKD", name.replace("ß", "ss"))
    plain = decomposed.encode("ascii", "ignore").decode()
    spaced = _WORD_BREAK.sub(" ", _DIMENSIONS.sub(" ", plain))
    return tuple(re.findall("[A-Za-z0-9]+", spaced))


def snake_case(name: str) -> str:
    """Spell a name as a field or a module: `partNumber` is `part_number`."""
    text = "_".join(words(name)).lower()
    return text if text[:1].isalpha() else f"n{text}"


def class_case(name: str) -> str:
    """Spell a name as a class: `Wire_occurrence` is `WireOccurrence`."""
    text = "".join(
        map(capitalized, re.split(r"[_.-]", unicodedata.normalize("NFKC", name)))
    )
    return text if text.isidentifier() else f"N{text}"


def constant_case(literal: str) -> str:
    """Spell a literal as a constant. The name depends on nothing but the literal."""
    text = _NUMERIC_SIGN.sub(lambda sign: f" {_BETWEEN_DIGITS[sign[0]]} ", literal)
    text = re.sub(r"^-(?=[0-9])|(?<=\w)-$", " MINUS ", text)
    text = "".join(
        char if char.isascii() and char not in _SYMBOLS else _spelled(char)
        for char in text
    )
    found = words(text) or words(
        " ".join(unicodedata.name(char, "") for char in literal)
    )
    name = "_".join(found).upper() or "EMPTY"
    if name[0].isdigit():
        is_version = re.fullmatch(r"[0-9]+(\.[0-9]+){2,}", literal)
        return f"V{name}" if is_version else f"VALUE_{name}"
    return name


def _spelled(char: str) -> str:
    if char in _SYMBOLS:
        return _SYMBOLS[char] if char == "ß" else f" {_SYMBOLS[char]} "
    if words(char):
        return char
    return f" {unicodedata.name(char, '').rpartition('LETTER ')[2]} "


def free_name(name: str, taken: set[str]) -> str:
    """Add underscores to a name until it is neither taken nor a keyword."""
    while name in taken or keyword.iskeyword(name):
        name += "_"
    return name


def _assign(
    names: Iterable[str], spell: Callable[[str], str], taken: set[str]
) -> dict[str, str]:
    """Spell each name, with underscores after it until it is free. `taken` grows by them."""
    result = {}
    for name in names:
        result[name] = free_name(spell(name), taken)
        taken.add(result[name])
    return result


def default_package(model: Model) -> str:
    """Name a release's package, such as `vec_2_1_0`."""
    return snake_case(model.name)


def literal_names(enumeration: Classifier) -> dict[str, str]:
    """Return the Python name of each literal, by its value.

    Of literals that differ only in case or word separators, the first listed has the
    plain name and later ones end in underscores, unless an overlay names them.
    """
    aliases = {
        literal.value: re.sub(r"\W", "_", literal.alias).strip("_").upper()
        for literal in enumeration.literals
        if literal.alias
    }

    def spell(value: str) -> str:
        alias = aliases.get(value, "")
        return alias if alias.isidentifier() else constant_case(value)

    values = [literal.value for literal in enumeration.literals]
    aliased_first = sorted(values, key=lambda value: value not in aliases)
    return _assign(aliased_first, spell, set())


class Names:
    """The Python names of one model's types, modules and fields, free of clashes."""

    def __init__(self, model: Model) -> None:
        self.model = model
        starts = [member.name[0].islower() for member in model.own_members()]
        self.lower_members = 2 * sum(starts) > len(starts)
        """Whether most of the standard's own names for members start in lower case."""
        # A name that is already Python's own spelling has the first claim to it.
        ranked = sorted(
            (type_.name for type_ in model.types),
            key=lambda name: class_case(name) != name,
        )
        self.types = _assign(ranked, class_case, set(TAKEN_BY_TYPES))
        packages = sorted({type_.package for type_ in model.types})
        self.modules = _assign(packages, _module_name, set(_TAKEN_BY_MODULES))
        self._fields: dict[tuple[str, str], str] = {}
        taken: dict[str | None, set[str]] = {None: _TAKEN_BY_FIELDS}
        for class_ in sorted(
            model.classes, key=lambda class_: len(model.lineage(class_.name))
        ):
            taken[class_.name] = set(taken[class_.base])
            own = [
                *(f"@{attribute.name}" for attribute in class_.xml_attributes),
                *(member.name for member in class_.members),
            ]
            for name, spelled in _assign(own, snake_case, taken[class_.name]).items():
                self._fields[class_.name, name] = spelled

    def field(self, member: Member) -> str:
        """Return the name of a member's field."""
        return self._fields[member.owner, member.name]

    def xml_attribute(self, owner: str, name: str) -> str:
        """Return the field's name for an XML attribute that a class has or inherits."""
        keys = ((ancestor.name, f"@{name}") for ancestor in self.model.lineage(owner))
        return next(self._fields[key] for key in keys if key in self._fields)

    def version_field(self) -> str:
        """Return the root's field in which a document states its release, or "" if it has none."""
        xml = self.model.xml
        if member := self.model.member(xml.root, xml.version_member):
            return self.field(member)
        for attribute in self.model.xml_attributes(xml.root):
            if attribute.name == xml.version_member:
                return self.xml_attribute(xml.root, attribute.name)
        return ""

    def item_type(self, member: Member) -> str:
        """Return the annotation of one of a member's values."""
        type_ = self.model[member.type]
        if type_.kind is Kind.PRIMITIVE:
            return BUILTINS[type_.xml_type]
        name = self.types[type_.name]
        if type_.kind is Kind.ENUMERATION and type_.open:
            return f"{name} | str"
        return name

    def annotation(self, member: Member) -> str:
        """Return the annotation of a member's field."""
        item = self.item_type(member)
        if member.multiplicity.many:
            return f"list[{item}]"
        return item if member.multiplicity.lower else f"{item} | None"


def _module_name(package: str) -> str:
    """Name a package's module, without KBL's numbers: `3_Part_structure` is `part_structure`."""
    name = package.lstrip("0123456789_")
    return snake_case(name[:60]) if words(name) else "other"


def relation_note(member: Member) -> str:
    """Say what a field's annotation cannot show: its kind, bounds and order."""
    bounds = member.multiplicity
    ordered = ", ordered" if member.ordered and bounds.many else ""
    if member.kind is not MemberKind.ATTRIBUTE:
        return f"{capitalized(member.kind)}, {bounds}{ordered}."
    if ordered or (bounds.many and str(bounds) != "0..*"):
        return f"Attribute, {bounds}{ordered}."
    return ""

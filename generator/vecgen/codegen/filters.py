"""What any language needs of a model: names in the usual cases, and descriptions."""

from functools import cached_property

from ..spec.metamodel import Classifier, Literal, Member, Model, Prose, XmlAttribute
from ..spec.metamodel.names import capitalized
from .docs.markdown import blocks
from .naming import python
from .naming.wording import paragraphs

Named = str | Classifier | Member | Literal | XmlAttribute
Described = Prose | Classifier | Member | Literal


class Filters:
    """Each public method is a filter in a user's templates. A `Job` has them as `filters`."""

    def __init__(self, model: Model) -> None:
        self._model = model

    def snake_case(self, item: Named) -> str:
        """`part_number`"""
        return python.snake_case(_name(item))

    def kebab_case(self, item: Named) -> str:
        """`part-number`"""
        return self.snake_case(item).replace("_", "-")

    def pascal_case(self, item: Named) -> str:
        """`PartNumber`. An acronym keeps its capitals."""
        text = "".join(map(capitalized, python.words(_name(item))))
        return text if text[:1].isalpha() else f"N{text}"

    def camel_case(self, item: Named) -> str:
        """`partNumber`"""
        first, *others = python.words(self.pascal_case(item))
        return first.lower() + "".join(others)

    def constant_case(self, item: Named) -> str:
        """`PART_NUMBER`"""
        return python.constant_case(_name(item))

    def xml_name(self, item: Named) -> str:
        """A member's element, a literal's text, or the name of a type or an XML attribute."""
        return item.element if isinstance(item, Member) else self.json_name(item)

    def json_name(self, item: Named) -> str:
        """A member's key in a JSON document, a literal's text, or a class's `@type`."""
        return item.value if isinstance(item, Literal) else _name(item)

    def python_name(self, item: str | Classifier | Member | Literal) -> str:
        """The name of a type, a field or a literal in the generated bindings."""
        if isinstance(item, Member):
            return self._python_names.field(item)
        if isinstance(item, Literal):
            owners = self._model.enumerations
            owner = next(each for each in owners if item in each.literals)
            return python.literal_names(owner)[item.value]
        name = _name(item)
        return (
            self._python_names.types.get(name)
            or python.BUILTINS[self._model[name].xml_type]
        )

    def plain(self, item: Described) -> str:
        """A description as plain text, with a line for each paragraph."""
        return "\n".join(paragraphs(_prose(item)))

    def markdown(self, item: Described) -> str:
        """A description as Markdown, in which the standard's text stays text."""
        return blocks(_prose(item), lambda name: None)

    def comment(self, text: str | Described, prefix: str) -> str:
        """Start each line of a text or a description with a prefix such as `// `, and end each with a line break."""
        if not isinstance(text, str):
            text = self.plain(text)
        # In C, a backslash at the end of a line would pull the next line into the comment.
        lines = (line.rstrip("\\ \t") for line in text.splitlines())
        return "".join(f"{prefix}{line}\n" for line in lines)

    @cached_property
    def _python_names(self) -> python.Names:
        return python.Names(self._model)


def _name(item: Named) -> str:
    return item if isinstance(item, str) else item.name


def _prose(item: Described) -> Prose:
    return item if isinstance(item, tuple) else item.description

"""What the template is given for the page of one type."""

from collections import defaultdict
from dataclasses import dataclass
from textwrap import dedent

from ...spec.metamodel import Chapter, Classifier, Kind, Literal, Member, paragraph
from ..examples.rendering import Examples
from ..naming.python import Names, literal_names
from ..naming.wording import PLACEHOLDER, kind_of
from ..templating import Templates
from ..xsd import render_type
from .layout import Layout


@dataclass(frozen=True, slots=True)
class MemberRow:
    """A row of a table of members. The description is Markdown already."""

    member: Member
    python_name: str
    python_type: str
    kind: str
    description: str


class TypePages:
    """Holds what the pages of all types share."""

    def __init__(self, layout: Layout, templates: Templates, package: str) -> None:
        self.model, self.templates = layout.model, templates
        self.page = layout.page("types/")
        self.names = Names(self.model)
        self.examples = Examples(self.names, package)
        self.rows = {
            class_.name: list(map(self._row, class_.members))
            for class_ in self.model.classes
        }
        self.unions = self.model.of_kind(Kind.UNION)
        self.diagrams: dict[str, list[Chapter]] = defaultdict(list)
        for chapter in self.model.chapters:
            if chapter.diagram:
                for name in layout.shown(chapter):
                    self.diagrams[name].append(chapter)

    def values(self, type_: Classifier) -> dict[str, object]:
        """Return the template's variables for one type."""
        model, name = self.model, type_.name
        lineage = model.lineage(name)
        spelled = literal_names(type_)
        paths = self.examples.planner.paths
        # The class whose place in a document is shown: itself, or its shallowest subclass.
        held = min(
            (class_.name for class_ in model.concrete(name) if class_.name in paths),
            key=lambda candidate: (candidate != name, len(paths[candidate])),
            default=None,
        )
        path = paths[held] if held else ()
        description = paragraph(PLACEHOLDER) if type_.placeholder else type_.description
        fragment: str | bool = False
        if type_.kind is not Kind.UNION:
            xsd = render_type(model, type_, self.templates, annotated=False)
            fragment = dedent(xsd).strip()
        return {
            "type": type_,
            "kind": kind_of(type_),
            "python_name": self.names.types[name],
            "description": description,
            "lineage": lineage,
            "members": self.rows,
            "xml_attributes": {
                owner.name: self._xml_attributes(owner)
                for owner in lineage
                if owner.kind is Kind.CLASS
            },
            "literals": [
                (literal, spelled[literal.value], self._described(literal))
                for literal in type_.literals
            ],
            "incoming": [
                (member, owner.name)
                for owner in reversed(lineage)
                for member in model.incoming(owner.name)
            ],
            "unions": [union.name for union in self.unions if name in union.options],
            "held": held,
            "containment": [
                (member, self.names.field(member), class_) for member, class_ in path
            ],
            "rules": [
                rule
                for rule in model.rules
                if rule.kind != "may-repeat"
                and any(owner.name == rule.on for owner in lineage)
            ],
            "diagrams": self.diagrams[name],
            "example": self.examples.of(name) if held == name else None,
            "fragment": fragment,
        }

    def _xml_attributes(self, owner: Classifier) -> list[tuple[str, str, str, str]]:
        rows = []
        if not owner.base:
            note = "Made up in the written file if you leave it out."
            rows.append(("id", "xml_id", "1", note))
        for attribute in owner.xml_attributes:
            python_name = self.names.xml_attribute(owner.name, attribute.name)
            bounds = "1" if attribute.required else "0..1"
            rows.append((attribute.name, python_name, bounds, ""))
        return rows

    def _row(self, member: Member) -> MemberRow:
        traits = [str(member.kind)]
        if member.multiplicity.many:
            if member.ordered:
                traits.append("ordered")
            if member.unique is False:
                traits.append("not unique")
        return MemberRow(
            member,
            self.names.field(member),
            self.names.annotation(member),
            ", ".join(traits),
            self._described(member),
        )

    def _described(self, item: Member | Literal) -> str:
        note = [f"**{self.page.text(item.deprecation)}**"] if item.deprecation else []
        return "<br>".join(filter(None, [*note, self.page.cell(item.description)]))

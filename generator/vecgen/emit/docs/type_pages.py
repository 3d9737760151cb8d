"""What the template is given for the page of one type."""

from collections import defaultdict
from dataclasses import dataclass
from textwrap import dedent

from ...metamodel import Chapter, Classifier, Kind, Literal, Member, paragraph
from ...naming.python import Names, literal_names
from ...naming.wording import PLACEHOLDER, kind_of
from ..examples.rendering import Examples
from ..templating import Templates
from ..xsd import render_type
from .layout import Layout


@dataclass(frozen=True, slots=True)
class MemberRow:
    member: Member
    python_name: str
    python_type: str
    kind: str
    description: str


class TypePages:
    def __init__(self, layout: Layout, templates: Templates, package: str) -> None:
        self.model, self.templates = layout.model, templates
        self.page = layout.page("types/")
        self.names = Names(self.model)
        self.examples = Examples(self.names, package)
        self.rows = {
            each.name: list(map(self._row, each.members)) for each in self.model.classes
        }
        self.unions = self.model.of_kind(Kind.UNION)
        self.diagrams: dict[str, list[Chapter]] = defaultdict(list)
        for chapter in self.model.chapters:
            for name in layout.shown(chapter) if chapter.diagram else ():
                self.diagrams[name].append(chapter)

    def values(self, type_: Classifier) -> dict[str, object]:
        model, name = self.model, type_.name
        lineage, spelled, paths = (
            model.lineage(name),
            literal_names(type_),
            self.examples.planner.paths,
        )
        held = min(
            (each.name for each in model.concrete(name) if each.name in paths),
            key=lambda each: (each != name, len(paths[each])),
            default=None,
        )
        return {
            "type": type_,
            "kind": kind_of(type_),
            "python_name": self.names.types[name],
            "description": (
                paragraph(PLACEHOLDER) if type_.placeholder else type_.description
            ),
            "lineage": lineage,
            "members": self.rows,
            "xml_attributes": {
                each.name: self._xml_attributes(each)
                for each in lineage
                if each.kind is Kind.CLASS
            },
            "literals": [
                (each, spelled[each.value], self._described(each))
                for each in type_.literals
            ],
            "incoming": [
                (member, owner.name)
                for owner in reversed(lineage)
                for member in model.incoming(owner.name)
            ],
            "unions": [each.name for each in self.unions if name in each.options],
            "held": held,
            "containment": (
                [
                    (member, self.names.field(member), class_)
                    for member, class_ in paths[held]
                ]
                if held
                else []
            ),
            "rules": [
                rule
                for rule in model.rules
                if rule.kind != "may-repeat"
                and any(each.name == rule.on for each in lineage)
            ],
            "diagrams": self.diagrams[name],
            "example": self.examples.of(name) if held == name else None,
            "fragment": type_.kind is not Kind.UNION
            and dedent(
                render_type(model, type_, self.templates, annotated=False)
            ).strip(),
        }

    def _xml_attributes(self, owner: Classifier) -> list[tuple[str, str, str, str]]:
        own = [
            (
                each.name,
                self.names.xml_attribute(owner.name, each.name),
                "1" if each.required else "0..1",
                "",
            )
            for each in owner.xml_attributes
        ]
        return (
            own
            if owner.base
            else [
                (
                    "id",
                    "xml_id",
                    "1",
                    "Made up in the written file if you leave it out.",
                ),
                *own,
            ]
        )

    def _row(self, member: Member) -> MemberRow:
        many = member.multiplicity.many
        traits = (
            [str(member.kind)]
            + ["ordered"] * bool(many and member.ordered)
            + ["not unique"] * (many and member.unique is False)
        )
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

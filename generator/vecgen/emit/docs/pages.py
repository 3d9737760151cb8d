"""The pages of the docs."""

import re
from dataclasses import dataclass

from ...metamodel import Classifier, Kind, Literal, Member, Model, Prose, paragraph
from ..python.naming import Names, literal_names
from ..templating import Templates
from ..wording import PLACEHOLDER, kind_of
from .layout import Layout, Page

_SENTENCE = re.compile(r".{10,}?(?<!e\.g)(?<!i\.e)\.(?= [A-Z])")


@dataclass(frozen=True, slots=True)
class MemberRow:
    member: Member
    python_name: str
    python_type: str
    kind: str
    description: str


def emit_docs(model: Model, templates: Templates, package: str) -> dict[str, str]:
    layout, names = Layout(model), Names(model)

    def render(template: str, page: Page, **values: object) -> str:
        return templates.render(
            f"docs/{template}.md.jinja",
            model=model,
            layout=layout,
            page=page,
            python_package=package,
            **values,
        )

    files = {"index.md": render("index", layout.page("index.md"))}
    for name, path in layout.package_paths.items():
        rows = [(each, kind_of(each), _summary(each)) for each in layout.packages[name]]
        files[path] = render("package", layout.page(path), name=name, rows=rows)
    for chapter, path in layout.chapter_paths.items():
        files[path] = render("chapter", layout.page(path), chapter=chapter)
    page = layout.page("types/")
    rows_of = {
        each.name: [_row(member, names, page) for member in each.members]
        for each in model.classes
    }
    for each in model.types:
        spelled = literal_names(each)
        files[layout.type_paths[each.name.lower()]] = render(
            "type",
            page,
            type=each,
            kind=kind_of(each),
            python_name=names.types[each.name],
            description=(
                paragraph(PLACEHOLDER) if each.placeholder else each.description
            ),
            lineage=model.lineage(each.name),
            members=rows_of,
            literals=[
                (one, spelled[one.value], _described(one, page))
                for one in each.literals
            ],
            incoming=[
                (member, owner.name)
                for owner in reversed(model.lineage(each.name))
                for member in model.incoming(owner.name)
            ],
            unions=[
                union.name
                for union in model.of_kind(Kind.UNION)
                if each.name in union.options
            ],
        )
    return files


def _row(member: Member, names: Names, page: Page) -> MemberRow:
    many = member.multiplicity.many
    traits = (
        [str(member.kind)]
        + ["ordered"] * bool(many and member.ordered)
        + ["not unique"] * (many and member.unique is False)
    )
    return MemberRow(
        member,
        names.field(member),
        names.annotation(member),
        ", ".join(traits),
        _described(member, page),
    )


def _described(item: Member | Literal, page: Page) -> str:
    note = [f"**{page.text(item.deprecation)}**"] if item.deprecation else []
    return "<br>".join(filter(None, [*note, page.cell(item.description)]))


def _summary(classifier: Classifier) -> Prose:
    text = classifier.description[0].text if classifier.description else ""
    first = _SENTENCE.match(text[:1000])
    return paragraph(first[0] if first else text)

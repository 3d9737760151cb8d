"""The pages of the docs."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from ...metamodel import Classifier, Figure, Model, Prose, paragraph
from ...naming.wording import kind_of
from ..templating import Templates
from .layout import Layout, Page
from .neighbours import neighbours
from .type_pages import TypePages

_SENTENCE = re.compile(r".{10,}?(?<!e\.g)(?<!i\.e)\.(?= [A-Z])")


@dataclass(frozen=True)
class Docs:
    layout: Layout
    files: dict[str, str | bytes]
    images: dict[Figure, str]
    """The path of each figure's image, if it has one."""


def emit_docs(
    model: Model,
    templates: Templates,
    package: str,
    images: Mapping[Figure, tuple[str, bytes]],
    link_suffix: str = ".md",
) -> Docs:
    """`images` gives a figure's suffix and content. `link_suffix` is for the links in pictures."""
    layout = Layout(model)
    docs = Docs(layout, {}, {})

    def render(template: str, path: str, page: Page, **values: object) -> None:
        docs.files[path] = templates.render(
            f"docs/{template}.md.jinja",
            model=model,
            layout=layout,
            page=page,
            python_package=package,
            **values,
        )

    render("index", "index.md", layout.page("index.md"))
    for name, path in layout.package_paths.items():
        rows = [(each, kind_of(each), _summary(each)) for each in layout.packages[name]]
        render("package", path, layout.page(path), name=name, rows=rows)
    for chapter, path in layout.chapter_paths.items():
        for number, figure in enumerate(chapter.figures):
            if figure in images:
                suffix, content = images[figure]
                docs.images[figure] = f"{path.removesuffix('.md')}.{number + 1}{suffix}"
                docs.files[docs.images[figure]] = content
        figures = [
            (each, docs.images[each]) for each in chapter.figures if each in images
        ]
        render("chapter", path, layout.page(path), chapter=chapter, figures=figures)
    pages = TypePages(layout, templates, package)
    for each in model.types:
        path = layout.type_paths[each.name.lower()]
        picture = neighbours(model, each, link_suffix) if each.kind == "class" else None
        picture_path = picture and f"{path.removesuffix('.md')}.svg"
        if picture_path:
            docs.files[picture_path] = templates.render(
                "docs/neighbours.svg.jinja", picture=picture
            )
        render("type", path, pages.page, picture=picture_path, **pages.values(each))
    return docs


def _summary(classifier: Classifier) -> Prose:
    text = classifier.description[0].text if classifier.description else ""
    first = _SENTENCE.match(text[:1000])
    return paragraph(first[0] if first else text)

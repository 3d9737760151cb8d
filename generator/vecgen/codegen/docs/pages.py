"""The pages of the docs."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from ...spec.metamodel import Classifier, Figure, Kind, Model, Prose, paragraph
from ..naming.wording import kind_of
from ..templating import Templates
from .layout import Layout, Page
from .neighbours import neighbours
from .type_pages import TypePages

_SENTENCE = re.compile(r".{10,}?(?<!e\.g)(?<!i\.e)\.(?= [A-Z])")


@dataclass(frozen=True)
class Docs:
    """The rendered docs of one release, by their paths."""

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
    """Render the index, and a page for each package, chapter and type.

    `images` gives a figure's suffix and content. `link_suffix` ends the links in pictures.
    """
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
        rows = [
            (type_, kind_of(type_), _summary(type_)) for type_ in layout.packages[name]
        ]
        render("package", path, layout.page(path), name=name, rows=rows)
    for chapter, path in layout.chapter_paths.items():
        for number, figure in enumerate(chapter.figures):
            if figure in images:
                suffix, content = images[figure]
                docs.images[figure] = f"{path.removesuffix('.md')}.{number + 1}{suffix}"
                docs.files[docs.images[figure]] = content
        figures = [
            (figure, docs.images[figure])
            for figure in chapter.figures
            if figure in images
        ]
        render("chapter", path, layout.page(path), chapter=chapter, figures=figures)
    pages = TypePages(layout, templates, package)
    for type_ in model.types:
        path = layout.type_paths[type_.name.lower()]
        picture_path = None
        if type_.kind is Kind.CLASS and (
            picture := neighbours(model, type_, link_suffix)
        ):
            picture_path = f"{path.removesuffix('.md')}.svg"
            docs.files[picture_path] = templates.render(
                "docs/neighbours.svg.jinja", picture=picture
            )
        render("type", path, pages.page, picture=picture_path, **pages.values(type_))
    return docs


def _summary(classifier: Classifier) -> Prose:
    text = classifier.description[0].text if classifier.description else ""
    first = _SENTENCE.match(text[:1000])
    return paragraph(first[0] if first else text)

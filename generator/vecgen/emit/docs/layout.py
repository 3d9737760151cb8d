"""Where each page of the docs lies, and the links between them."""

import posixpath
import re
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from ...metamodel import Chapter, Classifier, Model, Prose
from ...naming.markdown import escape
from . import markdown


class Layout:
    def __init__(self, model: Model) -> None:
        self.model = model
        groups: dict[str, list[Classifier]] = defaultdict(list)
        for each in model.types:
            groups[
                "Placeholders" if each.placeholder else each.package or "No package"
            ].append(each)
        self.packages = {
            name: groups[name]
            for name in sorted(groups, key=lambda name: (name.lower(), name))
        }
        self.package_of = {
            each.name: name for name, types in groups.items() for each in types
        }
        self.package_paths = dict(
            zip(self.packages, _paths("packages", self.packages), strict=True)
        )
        self.chapter_paths = dict(
            zip(
                model.chapters,
                _paths("chapters", (each.title for each in model.chapters)),
                strict=True,
            )
        )
        self.type_paths = {
            each.name.lower(): f"types/{each.name}.md" for each in model.types
        }
        self._children: dict[Chapter | None, list[Chapter]] = defaultdict(list)
        earlier: dict[str, Chapter] = {}
        # A parent's identifier starts its children's, so it comes first and no cycle can form.
        for chapter in sorted(model.chapters, key=lambda each: len(each.identifier)):
            self._children[earlier.get(chapter.parent)].append(chapter)
            earlier.setdefault(chapter.identifier, chapter)

    def children(self, parent: Chapter | None) -> list[Chapter]:
        return sorted(
            self._children[parent], key=lambda each: (each.weight, each.title)
        )

    def shown(self, chapter: Chapter) -> list[str]:
        """The types that a chapter lists, and those that its figures link to."""
        paths = (
            self.type_paths.get(region.page)
            for figure in chapter.figures
            for region in figure.regions
        )
        return sorted(
            {
                *chapter.classes,
                *(
                    posixpath.basename(each).removesuffix(".md")
                    for each in paths
                    if each
                ),
            }
        )

    def page(self, path: str) -> "Page":
        return Page(self, posixpath.dirname(path))


class Page:
    """Markdown for the pages of one folder, with links relative to it."""

    def __init__(self, layout: Layout, folder: str) -> None:
        self.layout = layout
        self.folder = folder

    def address(self, path: str) -> str:
        return _relative(path, self.folder)

    def resolve(self, name: str) -> str | None:
        path = self.layout.type_paths.get(name.lower())
        return path and self.address(path)

    def link(self, text: str, path: str) -> str:
        return markdown.link(text, self.address(path))

    def type(self, name: str) -> str:
        return markdown.link(name, self.resolve(name))

    def chapter(self, chapter: Chapter) -> str:
        return self.link(chapter.title, self.layout.chapter_paths[chapter])

    def package(self, name: str) -> str:
        return self.link(name, self.layout.package_paths[name])

    def text(self, text: object) -> str:
        return escape(str(text))

    def prose(self, prose: Prose, heading: str = "###") -> str:
        return markdown.blocks(prose, self.resolve, heading)

    def code(self, text: str, language: str) -> str:
        return markdown.fenced(text, language)

    def cell(self, prose: Prose) -> str:
        return markdown.cell(prose, self.resolve)


@lru_cache(maxsize=8192)
def _relative(path: str, folder: str) -> str:
    """Every page lies at the top or one folder down."""
    if not folder:
        return path
    return (
        path.removeprefix(f"{folder}/")
        if path.startswith(f"{folder}/")
        else f"../{path}"
    )


def _paths(folder: str, titles: Iterable[str]) -> list[str]:
    taken = {"index", "readme"}
    paths = []
    for title in titles:
        stem = slug = "-".join(re.findall("[a-z0-9_]+", title.lower()))[:80] or "page"
        number = 1
        while slug in taken:
            number += 1
            slug = f"{stem}-{number}"
        taken.add(slug)
        paths.append(f"{folder}/{slug}.md")
    return paths

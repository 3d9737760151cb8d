"""Where each page of the docs lies, and the links between them."""

import posixpath
import re
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from ...spec.metamodel import Chapter, Classifier, Model, Prose
from ..naming.markdown import escape
from . import markdown


class Layout:
    """The path of every page of one release, and the tree of its chapters."""

    def __init__(self, model: Model) -> None:
        self.model = model
        groups: dict[str, list[Classifier]] = defaultdict(list)
        for type_ in model.types:
            if type_.placeholder:
                groups["Placeholders"].append(type_)
            else:
                groups[type_.package or "No package"].append(type_)
        self.packages = {
            name: groups[name]
            for name in sorted(groups, key=lambda name: (name.lower(), name))
        }
        self.package_of = {
            type_.name: name for name, types in groups.items() for type_ in types
        }
        self.package_paths = dict(
            zip(self.packages, _paths("packages", self.packages), strict=True)
        )
        paths = _paths("chapters", (chapter.title for chapter in model.chapters))
        self.chapter_paths = dict(zip(model.chapters, paths, strict=True))
        self.type_paths = {
            type_.name.lower(): f"types/{type_.name}.md" for type_ in model.types
        }
        self._children: dict[Chapter | None, list[Chapter]] = defaultdict(list)
        earlier: dict[str, Chapter] = {}
        # A parent's identifier starts its children's, so it comes first and no cycle can form.
        for chapter in sorted(
            model.chapters, key=lambda chapter: len(chapter.identifier)
        ):
            self._children[earlier.get(chapter.parent)].append(chapter)
            earlier.setdefault(chapter.identifier, chapter)

    def children(self, parent: Chapter | None) -> list[Chapter]:
        """List the chapters in a chapter, or those at the top, in reading order."""
        return sorted(
            self._children[parent], key=lambda chapter: (chapter.weight, chapter.title)
        )

    def shown(self, chapter: Chapter) -> list[str]:
        """Return the types that a chapter lists, and those that its figures link to."""
        names = set(chapter.classes)
        for figure in chapter.figures:
            for region in figure.regions:
                if path := self.type_paths.get(region.page):
                    names.add(posixpath.basename(path).removesuffix(".md"))
        return sorted(names)

    def page(self, path: str) -> "Page":
        """Return the Markdown helper for the page at a path."""
        return Page(self, posixpath.dirname(path))


class Page:
    """Markdown for the pages of one folder, with links relative to it."""

    def __init__(self, layout: Layout, folder: str) -> None:
        self.layout = layout
        self.folder = folder

    def address(self, path: str) -> str:
        """Make a path from the top of the docs relative to this page."""
        return _relative(path, self.folder)

    def resolve(self, name: str) -> str | None:
        """Return the address of a type's page, if it has one. Case is ignored."""
        path = self.layout.type_paths.get(name.lower())
        return path and self.address(path)

    def link(self, text: str, path: str) -> str:
        """Link a text to a path from the top of the docs."""
        return markdown.link(text, self.address(path))

    def type(self, name: str) -> str:
        """Write a type's name, as a link if it has a page."""
        return markdown.link(name, self.resolve(name))

    def chapter(self, chapter: Chapter) -> str:
        """Link to a chapter by its title."""
        return self.link(chapter.title, self.layout.chapter_paths[chapter])

    def package(self, name: str) -> str:
        """Link to a package by its name."""
        return self.link(name, self.layout.package_paths[name])

    def text(self, text: object) -> str:
        """Escape a value so that Markdown shows it as it is."""
        return escape(str(text))

    def prose(self, prose: Prose, heading: str = "###") -> str:
        """Write a description as blocks. `heading` is the mark of its headings."""
        return markdown.blocks(prose, self.resolve, heading)

    def code(self, text: str, language: str) -> str:
        """Write a fenced block of code."""
        return markdown.fenced(text, language)

    def cell(self, prose: Prose) -> str:
        """Write a description on one line, for a table."""
        return markdown.cell(prose, self.resolve)


@lru_cache(maxsize=8192)
def _relative(path: str, folder: str) -> str:
    """Make a path relative to a folder. Every page lies at the top or one folder down."""
    if not folder:
        return path
    if path.startswith(f"{folder}/"):
        return path.removeprefix(f"{folder}/")
    return f"../{path}"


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

"""The docs as a project for MkDocs."""

import json
from html import escape
from pathlib import Path
from urllib.parse import quote

from ...spec.metamodel import Chapter
from ..docs.layout import Layout
from ..docs.pages import Docs
from ..templating import Templates


def project_files(docs: Docs, templates: Templates) -> dict[str, str | bytes]:
    """Return the settings, pages and pictures that MkDocs builds from, by path."""
    model = docs.layout.model
    # MkDocs takes titles for HTML. JSON is YAML, and has no tags that MkDocs would act on.
    settings = {
        "site_name": escape(model.title),
        "copyright": escape(f"Made from the pages of {model.title}. {model.credit}"),
        "use_directory_urls": False,
        "theme": {
            "name": "material",
            "font": False,
            "features": [
                "navigation.prune",
                "navigation.path",
                "navigation.top",
                "content.code.copy",
            ],
            "palette": [
                _palette("default", "light", icon="weather-night", other_mode="dark"),
                _palette("slate", "dark", icon="weather-sunny", other_mode="light"),
            ],
        },
        "plugins": [
            {
                "search": {
                    "separator": r"[\s\-,:;!=\[\]()\"`/]+|\.(?!\d)",
                    "pipeline": ["trimmer"],
                }
            }
        ],
        "markdown_extensions": [
            "sane_lists",
            "pymdownx.highlight",
            "pymdownx.superfences",
            {"toc": {"permalink": True, "toc_depth": 2}},
        ],
        "hooks": [str(Path(__file__).with_name("hooks.py"))],
        "extra": {"boosts": _boosts([classifier.name for classifier in model.types])},
        "extra_css": ["site.css"],
        "nav": _navigation(docs.layout),
    }
    files: dict[str, str | bytes] = {
        "mkdocs.yml": json.dumps(settings, ensure_ascii=False),
        "docs/site.css": templates.render("site/site.css.jinja"),
    }
    # The hook puts each SVG into its page, where its links can be clicked.
    pictures = {}
    for path, content in docs.files.items():
        if path.endswith(".svg"):
            pictures[path] = content
        else:
            files[f"docs/{path}"] = content
    files["pictures.json"] = json.dumps(pictures | _figures(docs, templates))
    return files


def _palette(scheme: str, mode: str, icon: str, other_mode: str) -> dict[str, object]:
    return {
        "scheme": scheme,
        "media": f"(prefers-color-scheme: {mode})",
        "toggle": {"icon": f"material/{icon}", "name": f"Switch to {other_mode} mode"},
    }


def _boosts(names: list[str]) -> dict[str, int]:
    """Weigh each name above the longer names that start with it.

    The search takes a word for a prefix, and would rank WireEnd below WireEndAccessoryRole.
    """
    boosts = {name.lower(): 2 for name in names}
    for name in sorted(boosts, key=len, reverse=True):
        for length in range(1, len(name)):
            prefix = name[:length]
            if prefix in boosts:
                boosts[prefix] = max(boosts[prefix], 4 * boosts[name])
    return {name: boosts[name.lower()] for name in names}


def _navigation(layout: Layout) -> list[object]:
    navigation: list[object] = [{"Overview": "index.md"}]
    chapters = [_chapter_entry(chapter, layout) for chapter in layout.children(None)]
    if chapters:
        navigation.append({"Chapters": chapters})
    packages = []
    for name, classifiers in layout.packages.items():
        pages = [{"Overview": layout.package_paths[name]}]
        for classifier in classifiers:
            pages.append({classifier.name: layout.type_paths[classifier.name.lower()]})
        packages.append({escape(name): pages})
    navigation.append({"Packages": packages})
    return navigation


def _chapter_entry(chapter: Chapter, layout: Layout) -> object:
    title = escape(chapter.title)
    path = layout.chapter_paths[chapter]
    below = [_chapter_entry(child, layout) for child in layout.children(chapter)]
    if not below:
        return {title: path}
    return {title: [{"Overview": path}, *below]}


def _figures(docs: Docs, templates: Templates) -> dict[str, str]:
    """Render each image that has clickable regions as an SVG with links over it."""
    types = docs.layout.model.types
    names = {classifier.name.lower(): classifier.name for classifier in types}
    figures = {}
    for figure, path in docs.images.items():
        if not figure.regions or min(figure.width, figure.height) <= 0:
            continue
        # A small region on top of a large one must come later to be clickable.
        largest_first = sorted(
            figure.regions, key=lambda region: -region.width * region.height
        )
        links = []
        for region in largest_first:
            if region.page in names and min(region.width, region.height) > 0:
                name = names[region.page]
                links.append((region, name, f"../types/{quote(name)}.html"))
        figures[path] = templates.render(
            "site/figure.svg.jinja",
            figure=figure,
            image=quote(path.rpartition("/")[2]),
            regions=links,
        )
    return figures

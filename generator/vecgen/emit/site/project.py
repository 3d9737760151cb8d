"""The docs as a project for MkDocs."""

import json
from html import escape
from pathlib import Path
from urllib.parse import quote

from ...metamodel import Chapter
from ..docs.layout import Layout
from ..docs.pages import Docs
from ..templating import Templates


def project_files(docs: Docs, templates: Templates) -> dict[str, str | bytes]:
    model = docs.layout.model
    schemes = [
        ("default", "light", "weather-night", "dark"),
        ("slate", "dark", "weather-sunny", "light"),
    ]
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
                {
                    "scheme": scheme,
                    "media": f"(prefers-color-scheme: {own})",
                    "toggle": {
                        "icon": f"material/{icon}",
                        "name": f"Switch to {other} mode",
                    },
                }
                for scheme, own, icon, other in schemes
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
        "extra": {"boosts": _boosts([each.name for each in model.types])},
        "extra_css": ["site.css"],
        "nav": _navigation(docs.layout),
    }
    pictures = {
        path: content for path, content in docs.files.items() if path.endswith(".svg")
    } | _figures(docs, templates)
    return {
        "mkdocs.yml": json.dumps(settings, ensure_ascii=False),
        "pictures.json": json.dumps(pictures),
        "docs/site.css": templates.render("site/site.css.jinja"),
        **{
            f"docs/{path}": content
            for path, content in docs.files.items()
            if not path.endswith(".svg")
        },
    }


def _boosts(names: list[str]) -> dict[str, int]:
    """The search takes a word for a prefix, and would rank WireEnd below WireEndAccessoryRole."""
    boosts = {name.lower(): 2 for name in names}
    for name in sorted(boosts, key=len, reverse=True):
        for start in filter(
            boosts.__contains__, (name[:end] for end in range(1, len(name)))
        ):
            boosts[start] = max(boosts[start], 4 * boosts[name])
    return {name: boosts[name.lower()] for name in names}


def _navigation(layout: Layout) -> list[object]:
    def entry(chapter: Chapter) -> object:
        path, title = layout.chapter_paths[chapter], escape(chapter.title)
        below = list(map(entry, layout.children(chapter)))
        return {title: [{"Overview": path}, *below] if below else path}

    packages = [
        {
            escape(name): [
                {"Overview": layout.package_paths[name]},
                *({each.name: layout.type_paths[each.name.lower()]} for each in types),
            ]
        }
        for name, types in layout.packages.items()
    ]
    chapters = list(map(entry, layout.children(None)))
    return [
        {"Overview": "index.md"},
        *[{"Chapters": chapters}] * bool(chapters),
        {"Packages": packages},
    ]


def _figures(docs: Docs, templates: Templates) -> dict[str, str]:
    """Each image that has clickable regions, as an SVG that lays links over it."""
    named = {each.name.lower(): each.name for each in docs.layout.model.types}
    return {
        path: templates.render(
            "site/figure.svg.jinja",
            figure=figure,
            image=quote(path.rpartition("/")[2]),
            regions=[
                (each, named[each.page], f"../types/{quote(named[each.page])}.html")
                # A small region on top of a large one must come later to be clickable.
                for each in sorted(
                    figure.regions, key=lambda each: -each.width * each.height
                )
                if each.page in named and min(each.width, each.height) > 0
            ],
        )
        for figure, path in docs.images.items()
        if figure.regions and min(figure.width, figure.height) > 0
    }

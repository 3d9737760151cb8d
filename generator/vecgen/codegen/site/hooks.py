"""What MkDocs does to each page's HTML. It loads this file by its path."""

import json
import posixpath
import re
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import nh3

_IMAGE = re.compile(r'<img [^<>]*?src="([^"]*)"[^<>]*>')
# A table whose last column is a description. The style sheet sizes the columns before it.
_DESCRIBED = re.compile(
    r"<table>(?=\s*<thead>\s*<tr>((?:\s*<th>[^<]*</th>)+)\s*<th>Description</th>)"
)
# These repeat other pages, or are code, and would bury a type's own page in the results.
_UNSEARCHED = re.compile(
    r'(<h2 id="(?:inherited-from-[^"]*|incoming-references|subclasses|neighbours|place-in-a-document|diagrams|example|xsd|types-shown)")'
)


def on_page_content(html: str, page: Any, config: Any, **others: object) -> str:
    """Sanitize a page's HTML, then inline our SVG pictures, which the sanitizer would remove."""
    folder = posixpath.dirname(page.file.src_uri)
    pictures = _pictures(Path(config.config_file_path).with_name("pictures.json"))

    def inlined(image: re.Match[str]) -> str:
        picture = pictures.get(posixpath.join(folder, unquote(image[1])))
        if not picture:
            return image[0]
        return f'<span class="picture" data-search-exclude>{picture}</span>'

    html = nh3.clean(
        html,
        attributes=nh3.ALLOWED_ATTRIBUTES | {"*": {"id", "class", "title"}},
        url_schemes={"http", "https", "mailto"},
        attribute_filter=_local_images,
        link_rel=None,
    )
    html = _UNSEARCHED.sub(r"\1 data-search-exclude", html)
    html = _DESCRIBED.sub(
        lambda table: f'<table data-described style="--names: {table[1].count("<th>")}">',
        html,
    )
    # Without this the theme would put the title into the head with its escapes undone.
    page.meta["title"] = page.title
    if folder in ("", "packages"):
        page.meta["search"] = {"exclude": True}
    elif folder == "types":
        page.meta["search"] = {"boost": config.extra["boosts"].get(page.title, 2)}
    return _IMAGE.sub(inlined, html)


def on_post_page(output: str, **others: object) -> str:
    """Strip the theme's indentation, which is a third of a page."""
    head, mark, rest = output.partition("<article")
    return re.sub(r"\n\s+", "\n", head) + mark + rest


def _local_images(tag: str, attribute: str, value: str) -> str | None:
    """Drop an image's address unless it is a plain relative path."""
    if attribute == "src" and not re.fullmatch(r"[\w.%-]+(/[\w.%-]+)*", value):
        return None
    return value


@cache
def _pictures(path: Path) -> dict[str, str]:
    return dict(json.loads(path.read_bytes()))

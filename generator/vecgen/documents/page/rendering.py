"""Put the data, the script and the style into one HTML file."""

import base64
import hashlib
import html
import json
from collections.abc import Mapping
from string import Template

from ...common.resources import TEMPLATES

_SCRIPTS = ("data.js", "drawing.js", "labels.js", "tables.js", "details.js", "page.js")


def render_page(data: Mapping[str, object]) -> bytes:
    """Return the page. Its content security policy allows its own script and style, and nothing else."""
    script = "\n".join(map(_read, _SCRIPTS))
    style = _read("page.css")
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"), allow_nan=False)
    page = Template(_read("page.html")).substitute(
        title=html.escape(str(data["title"])),
        # Without a `<`, no text of the file can end the element that holds the data.
        data=text.replace("<", "\\u003c"),
        script=script,
        script_hash=_hash(script),
        style=style,
        style_hash=_hash(style),
    )
    return page.encode(errors="replace")


def _read(name: str) -> str:
    return (TEMPLATES / "page" / name).read_text(encoding="utf-8")


def _hash(text: str) -> str:
    return "sha256-" + base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()

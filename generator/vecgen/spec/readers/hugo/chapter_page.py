"""Read the body of a diagram page or a package page."""

import math
import re
from dataclasses import replace

from ...metamodel import Chapter, Figure, Origin, Region
from ..pages import Link, ParsedFile, page_key
from ..yaml_nodes import Entries
from .markup import read_markdown
from .shortcodes import SHORTCODE, Shortcode, expand


def read_chapter(front: Entries, body: str, first: int, parsed: ParsedFile) -> Chapter:
    """Read a body that starts at line `first`, and add its links to `parsed`."""
    title = " ".join(front["title"].text().split())
    # The page's entry stands under the name of its menu, which differs by release.
    menus = list(front["menu"].mapping().values())
    menu = menus[0].mapping() if menus else Entries(front["menu"].origin)
    figures: list[Figure] = []
    line, counted = first, 0
    for match in SHORTCODE.finditer(body):
        line += body.count("\n", counted, match.start())
        counted = match.start()
        code, origin = Shortcode.of(match), Origin(parsed.file, line)
        if code.name in ("svgfigure", "figure"):
            width, height = _sizes(code, "width", "height")
            caption = code["caption"] or code["title"]
            figures.append(
                Figure(
                    image=code["src"],
                    caption=caption,
                    width=width,
                    height=height,
                    regions=(),
                    origin=origin,
                )
            )
        elif code.name == "svglink":
            parsed.links.append(Link("", code["relref"], origin, title))
            if figures:
                region = Region(
                    page_key(code["relref"]), *_sizes(code, "x", "y", "width", "height")
                )
                figures[-1] = replace(
                    figures[-1], regions=(*figures[-1].regions, region)
                )
        else:
            parsed.links += (
                Link("", to, origin, title) for to in expand(match[0]).targets
            )
    parsed.add_passage(front["title"].origin, first, body)
    return Chapter(
        title=title,
        identifier=menu["identifier"].text() or re.sub(r"\W+", "-", title.lower()),
        parent=menu["parent"].text(),
        weight=0 if front["weight"].empty else int(front["weight"].number()),
        diagram=front["elementType"].text().lower() == "diagram",
        classes=tuple(name for name in front["classes"].texts() if name),
        figures=tuple(figures),
        description=read_markdown(expand(body).text),
        origin=front["title"].origin,
    )


def _sizes(code: Shortcode, *keys: str) -> list[float]:
    """Read numeric arguments. An unreadable one is 0, so only a clickable region is lost."""
    sizes = []
    for key in keys:
        try:
            size = float(code[key])
        except ValueError:
            size = 0.0
        sizes.append(size if math.isfinite(size) else 0.0)
    return sizes

"""Read a page. Its front matter says what kind of page it is, and of which release."""

import json
import re
from contextlib import suppress

from ...metamodel import Finding, Origin
from ...metamodel.names import NAME, RELEASE_WORD
from ..pages import ParsedFile, page_name
from ..yaml_nodes import Entries, YamlError, YamlNode
from .chapter_page import read_chapter
from .class_page import read_class

_OPENING = re.compile(r"\s*+---[ \t]*+\n")
_CLOSING = re.compile(r"^---[ \t]*+$", re.MULTILINE)
_CLASS_BODY = re.compile(r"^## +General Information *$", re.MULTILINE)
_SIMPLE_ENTRY = re.compile(
    r"^(title|specification|version|elementType): *+\W?([\w. -]*)", re.MULTILINE
)
_KINDS = ("class", "diagram", "package")


def read_hugo(text: str, file: str) -> ParsedFile | None:
    """Read a Hugo page. Return None if the text is no such page."""
    opening = _OPENING.match(text)
    looks_like_class = bool(_CLASS_BODY.search(text))
    if not opening and not looks_like_class:
        return None
    closing = opening and _CLOSING.search(text, opening.end())
    body = text[closing.end() + 1 :] if closing else text
    first = text.count("\n", 0, len(text) - len(body)) + 1
    parsed = ParsedFile(file=file)
    flaws: list[YamlError] = []
    try:
        if not opening or not closing:
            raise YamlError("it must stand between two lines of ---", Origin(file, 1))
        front = YamlNode.parse(
            text[opening.end() : closing.start()], file, opening[0].count("\n") + 1
        ).mapping()
        kind = front["elementType"].text().lower()
    except YamlError as error:
        flaws.append(error)
        front = _recover_front_matter(text, file)
        kind = front["elementType"].text().lower()
        if not kind and not looks_like_class and not front["specification"].text():
            return None
    if kind not in _KINDS and looks_like_class:
        flaws.append(
            front["elementType"].error('"elementType" must be Class on this page')
        )
        kind = "class"
    subject = page_name(file)
    if kind in _KINDS:
        parsed.standard = _entry(front, "specification", RELEASE_WORD, flaws)
        parsed.version = _entry(front, "version", RELEASE_WORD, flaws)
        parsed.version_line = front["version"].origin.line
        parsed.excerpt = front["excerpt"].is_word("true")
    if kind == "class":
        if name := _entry(front, "title", NAME, flaws) or _listed_class(front):
            subject = name
            parsed.classes.append(
                read_class(name, front["title"].origin, body.split("\n"), first, parsed)
            )
    elif kind in _KINDS and _entry(front, "title", re.compile(r"(?s).+"), flaws):
        try:
            parsed.chapters.append(read_chapter(front, body, first, parsed))
        except YamlError as error:
            flaws.append(error)
    if flaws:
        # Only the first is reported, since the others tend to follow from it.
        flaw = flaws[0]
        message = f"bad front matter: {flaw}"
        parsed.findings.append(
            Finding.error(
                "bad-front-matter", subject, message, flaw.origin, fatal=kind in _KINDS
            )
        )
    return parsed


def _entry(
    front: Entries, key: str, shape: re.Pattern[str], flaws: list[YamlError]
) -> str:
    try:
        text = front[key].text()
        if shape.fullmatch(text):
            return text
        problem = "is missing"
        if text:
            problem = f"cannot be {text[:60]!r}; use letters, digits, _, - and ."
        raise front[key].error(f'"{key}" {problem}')
    except YamlError as error:
        flaws.append(error)
        return ""


def _listed_class(front: Entries) -> str:
    with suppress(YamlError):
        return next(filter(NAME.fullmatch, front["classes"].texts()), "")
    return ""


def _recover_front_matter(text: str, file: str) -> Entries:
    """Recover enough of broken front matter to keep the page, so links to it still resolve."""
    entries = {
        key: value.strip()
        for key, value in reversed(_SIMPLE_ENTRY.findall(text[:4000]))
    }
    return YamlNode.parse(json.dumps(entries, ensure_ascii=False), file).mapping()

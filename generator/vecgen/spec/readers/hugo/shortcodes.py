"""Read and expand Hugo's shortcodes, such as `{{< name key="value" >}}`."""

import html
import re
from dataclasses import dataclass

from ....common.decoding import without_controls
from ...metamodel import Deprecation

_QUOTED = r'"(?>(?:[^"\\\n]|\\.)*)"'
SHORTCODE = re.compile(
    r"\{\{[<%]\s*+(/?\s*+[\w-]++)"
    rf'((?>(?:{_QUOTED}|[^">%{{]|[>%](?!\}}\}}))*))'
    r"[>%]\}\}"
)
_ARGUMENT = re.compile(rf"(?:([\w-]++)=)?({_QUOTED}|[^\s\"]++)")
_ANCHORS = ("relref", "ref")


@dataclass(frozen=True, slots=True)
class Shortcode:
    """One shortcode's name and arguments."""

    name: str
    arguments: dict[str, str]
    """The first one without a key is under the empty key."""

    @classmethod
    def of(cls, match: re.Match[str]) -> "Shortcode":
        """Read a match of SHORTCODE."""
        arguments: dict[str, str] = {}
        for key, value in _ARGUMENT.findall(match[2]):
            text = value[1:-1].replace('\\"', '"') if value.startswith('"') else value
            arguments.setdefault(key, without_controls(html.unescape(text)))
        return cls("".join(match[1].split()), arguments)

    def __getitem__(self, key: str) -> str:
        return self.arguments.get(key, "")


@dataclass(frozen=True, slots=True)
class Expanded:
    """A text, and what its shortcodes said."""

    text: str
    """Without shortcodes. A `relref` has become `page:` and its target."""
    targets: tuple[str, ...] = ()
    deprecation: Deprecation | None = None


def expand(text: str) -> Expanded:
    """Replace the shortcodes that link to a page by links, and remove the others."""
    if "{{" not in text:
        return Expanded(text)
    targets: list[str] = []
    notes: list[Deprecation] = []

    def replace(match: re.Match[str]) -> str:
        code = Shortcode.of(match)
        argument = html.escape(code[""] or code["path"])
        if code.name in _ANCHORS:
            targets.append(html.unescape(argument))
            return f"page:{argument}"
        if code.name.endswith("-class"):
            return f'<a href="page:{argument}">{argument}</a>'
        if code.name == "deprecated":
            notes.append(Deprecation(_cleaned(code["since"]), _cleaned(code["reason"])))
        return ""

    expanded = SHORTCODE.sub(replace, text)
    return Expanded(expanded, tuple(targets), notes[0] if notes else None)


def _cleaned(value: str) -> str:
    """Clean an argument. Upstream writes `[]` for a value that the UML model lacks."""
    return "" if value == "[]" else " ".join(value.split())

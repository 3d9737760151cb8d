"""Large documents, made by repeating a real one under new ids."""

import copy
from pathlib import Path

from lxml import etree

_KEYS = ("PartNumber", "DocumentNumber")


def repeat(source: Path, target: Path, size: int) -> None:
    """Repeat the root's objects. Part and document numbers change too, so keys stay unique."""
    root = etree.parse(str(source)).getroot()
    ids = {node.get("id") for node in root.iter("*")}
    originals = [node for node in root if node.get("id")]
    for original in originals:
        for number in range(1, round(size / source.stat().st_size)):
            twin = copy.deepcopy(original)
            for node in twin.iter("*"):
                words = (node.text or "").split()
                if node.get("id"):
                    node.set("id", f"{node.get('id')}_{number}")
                elif node.tag in _KEYS or (words and ids.issuperset(words)):
                    node.text = " ".join(f"{word}_{number}" for word in words)
            original.addnext(twin)
    root.getroottree().write(str(target), encoding="UTF-8", xml_declaration=True)

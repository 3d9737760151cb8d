"""Large documents, made by repeating a real one under new ids."""

import copy
from pathlib import Path

from lxml import etree

_KEYS = (
    "PartNumber",
    "DocumentNumber",
    "Part_number",
    "Document_number",
    "Id",
    "Wire_number",
    "Special_wire_id",
)


def repeat(source: Path, target: Path, size: int) -> None:
    """Repeat the root's objects until a VEC file has about `size` bytes."""
    repeat_objects(source, target, round(size / source.stat().st_size), "/*/*[@id]")


def repeat_harness(source: Path, target: Path, times: int) -> None:
    """Repeat all that a KBL file holds, within its one harness."""
    path = "/*/*[@id and not(self::Harness)] | /*/Harness/*[@id and not(self::Change)]"
    repeat_objects(source, target, times, path)


def repeat_objects(
    source: Path, target: Path, times: int, path: str, lists: str = ""
) -> None:
    """Repeat the objects at an XPath. The references at `lists` name the copies too.

    Numbers and names change with the ids, so that keys stay unique.
    """
    tree = etree.parse(str(source))
    originals = tree.xpath(path)
    ids = {node.get("id") for original in originals for node in original.iter("*")}
    for reference in tree.xpath(lists) if lists else ():
        repeated = [word for word in reference.text.split() if word in ids]
        reference.text += "".join(
            f" {word}_x{number}" for number in range(1, times) for word in repeated
        )
    for original in originals:
        for number in range(1, times):
            twin = copy.deepcopy(original)
            for node in twin.iter("*"):
                words = (node.text or "").split()
                if node.get("id"):
                    node.set("id", f"{node.get('id')}_x{number}")
                elif node.tag in _KEYS or (words and ids.issuperset(words)):
                    node.text = " ".join(f"{word}_x{number}" for word in words)
            original.addnext(twin)
    tree.write(str(target), encoding="UTF-8", xml_declaration=True)


def many_variants(door: Path, target: Path, count: int) -> None:
    """Give the example harness many modules, each with a configuration and a module list.

    Each list adds a clip of its own, also to the base module, which every configuration has.
    """
    tree = etree.parse(str(door))
    paths = ("Module[last()]", "Harness_configuration[last()]", "Module_configuration")
    originals = [tree.xpath(f"Harness/{path}")[0] for path in paths]
    originals += tree.xpath("//*[@id='clip2']")
    for number in range(count):
        module, configuration, module_list, clip = twins = copy.deepcopy(originals)
        for original, twin in zip(originals, twins, strict=True):
            for node in twin.iter("*"):
                if node.get("id"):
                    node.set("id", f"{node.get('id')}_x{number}")
                elif node.tag in _KEYS:
                    node.text = f"{node.text}_x{number}"
            original.addnext(twin)
        modules = f"module_base {module.get('id')}"
        configuration.find("Modules").text = modules
        module_list.find("Logistic_control_information").text = modules
        module_list.find("Controlled_components").text = clip.get("id")
    tree.write(str(target), encoding="UTF-8", xml_declaration=True)

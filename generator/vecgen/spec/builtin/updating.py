"""Write the facts files of releases, and check that they give the model that the pages give."""

import json
import shutil
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ...common.release_names import release_order
from ...common.resources import MARK
from ..link.linker import Linked
from ..metamodel import InputError, Model, Source, serial
from ..profiles.profile import Profile, bundled_profile
from .names import facts_files
from .reading import read_facts
from .text_format import Blocks, changed_lines, read_blocks
from .writing import fact_blocks

_NOT_FACTS = ("description", "reason", "chapters", "built_in", "description_digests")
_PLACES = ("file", "line")


def update_facts(releases: Iterable[Linked], folder: Path) -> list[Path]:
    """Add or replace these releases in a folder, keep its others, and return the changed files.

    Raises InputError, and changes nothing, if the format cannot hold a fact of a release.
    """
    blocks = {name: read_blocks(path) for name, path in facts_files(folder).items()}
    models = []
    for release in releases:
        blocks[release.model.name] = fact_blocks(release)
        models.append(release.model)
    with tempfile.TemporaryDirectory() as temporary:
        earlier = ""
        for name in sorted(blocks, key=release_order):
            if release_order(earlier)[0] != release_order(name)[0]:
                earlier = ""
            text = _file_text(name, earlier, blocks)
            Path(temporary, f"{name}.txt").write_text(text, "utf-8", newline="\n")
            earlier = name
        files = facts_files(Path(temporary))
        for model in models:
            _check_nothing_is_lost(model, files[model.name])
        changed = []
        for file in files.values():
            target = folder / file.name
            if not target.exists() or target.read_bytes() != file.read_bytes():
                shutil.copyfile(file, target)
                changed.append(target)
    return changed


def _file_text(name: str, earlier: str, blocks: dict[str, Blocks]) -> str:
    release = blocks[name]["release", name]
    heading = release.texts[0].partition(" after=")[0]
    if earlier:
        heading += f" after={earlier}"
    profile = bundled_profile(release.lines()[0].text("standard"))
    lines = [
        f"# {MARK}",
        f"# {profile.settings.get('credit', '')} (see LICENSE in this folder)",
        heading,
        *changed_lines(blocks[name], blocks.get(earlier, {})),
    ]
    return "\n".join(lines) + "\n"


def _check_nothing_is_lost(model: Model, file: Path) -> None:
    facts = read_facts(file)
    wanted = _facts_of(model)
    found = _facts_of(facts.link(facts.official, Profile()).model)
    differing = [key for key in wanted | found if wanted.get(key) != found.get(key)]
    if differing:
        raise InputError(
            f"the facts file of {model.name} would not give the model of its pages: "
            f"they differ in {', '.join(differing[:5])}"
        )


def _facts_of(model: Model) -> dict[str, Any]:
    """Return a model's classifiers and other fields, without descriptions, files and lines."""

    def without_prose(pairs: dict[str, Any]) -> dict[str, Any]:
        kept = {key: pairs[key] for key in pairs if key not in _NOT_FACTS + _PLACES}
        if "supplied" in kept:
            # An entry from the same page only records another line number.
            kept["supplied"] = [
                [name, origin]
                for name, origin in kept["supplied"]
                if origin["source"] != Source.PAGE
            ]
        return kept

    text = serial.to_json([model], Path(), indent=None)
    fields: dict[str, Any] = json.loads(text, object_hook=without_prose)["models"][0]
    classifiers = fields.pop("classifiers")
    return fields | {classifier["name"]: classifier for classifier in classifiers}

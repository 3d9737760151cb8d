"""What an earlier run made of the same input, so that a run with nothing to do parses nothing."""

import json
import os
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import astuple
from importlib.util import find_spec
from pathlib import Path

from .. import __version__
from ..cache.folders import cache_folder, digest, digest_files
from ..metamodel import Finding, Severity
from ..resources import PACKAGE, STAGE, TEMPLATES
from ..runtime.files.replacing import replace_file
from ..sources.decoding import PAGE_LIMIT
from ..sources.images import IMAGE_SUFFIXES
from .generation import Generation
from .inputs import Inputs

_KEPT = 200
_LIBRARIES = ("black", "beautifulsoup4", "jinja2", "markdown_it_py")
_SITE_LIBRARIES = (
    "mkdocs",
    "mkdocs_material",
    "markdown",
    "pymdown_extensions",
    "pygments",
    "nh3",
)


class Memo:
    """One entry for each way in which `generate` is called. A damaged entry is a miss."""

    def __init__(
        self,
        inputs: Inputs,
        templates: Path | None,
        targets: list[str],
        *options: object,
    ) -> None:
        call = digest(
            os.getcwd(),
            inputs.source,
            inputs.overlay,
            inputs.schemas,
            inputs.pages_only,
            inputs.release,
            templates,
            targets,
            *options,
        )
        self._file = cache_folder() / "runs" / f"{call[:32]}.json"
        try:
            self._key = digest(
                call,
                __version__,
                _versions("site" in targets),
                digest_files(_sources(inputs, templates, targets)),
            )
        except OSError:
            self._key = ""

    def recall(self) -> Generation | None:
        """The earlier result, if its input is the same and its files are untouched."""
        try:
            seal, _, text = self._file.read_text("ascii").partition("\n")
            if not self._key or seal != digest(self._key, text):
                return None
            entry = json.loads(text)
            files = tuple(map(Path, entry["files"]))
            if digest_files(files) != entry["output"] or any(
                Path(each, STAGE).exists() for each in entry["folders"]
            ):
                return None
        except (OSError, ValueError):
            return None
        findings = tuple(
            Finding(rule, Severity(severity), *rest)
            for rule, severity, *rest in entry["findings"]
        )
        return Generation(
            tuple(entry["releases"]),
            entry["classes"],
            entry["enumerations"],
            tuple(map(Path, entry["folders"])),
            files,
            (),
            (),
            findings,
        )

    def keep(self, result: Generation) -> None:
        """The caller still holds the folders' locks. A cache that cannot be written costs only time."""
        with suppress(OSError):
            entry = {
                **vars(result),
                "written": (),
                "removed": (),
                "findings": list(map(astuple, result.findings)),
                "output": digest_files(result.files),
            }
            text = json.dumps(entry, default=str)
            self._file.parent.mkdir(parents=True, exist_ok=True)
            replace_file(self._file, [f"{digest(self._key, text)}\n{text}".encode()])
            for old in sorted(self._file.parent.iterdir(), key=os.path.getmtime)[
                :-_KEPT
            ]:
                old.unlink()


def _sources(
    inputs: Inputs, templates: Path | None, targets: list[str]
) -> Iterable[Path]:
    inventory = inputs.inventory
    # A page that is too large is refused unread, so it must not be read here either.
    if (
        any(os.path.getsize(each) > PAGE_LIMIT for each in inventory.pages)
        and not inputs.is_stored_model
    ):
        raise OSError
    yield from (
        *inventory.pages,
        *inventory.schemas,
        *inputs.schemas,
        *filter(None, [inputs.overlay]),
    )
    if {"docs", "site"} & set(targets):
        yield from (
            each for each in inventory.others if each.suffix.lower() in IMAGE_SUFFIXES
        )
    # vecgen's own files count, since a checkout changes without changing its version.
    for top in filter(None, (PACKAGE, TEMPLATES, templates)):
        for folder, folders, names in os.walk(top):
            folders[:] = sorted(set(folders) - {"__pycache__", "spec_pages"})
            yield from (Path(folder, name) for name in sorted(names))


def _versions(site: bool) -> list[str]:
    """The names of the libraries' metadata folders: `importlib.metadata` is slow to import."""
    homes = {
        Path(spec.origin).parents[1]
        for name in ("black", "jinja2", "mkdocs")
        if (spec := find_spec(name)) and spec.origin
    }
    wanted = _LIBRARIES + _SITE_LIBRARIES * site
    return sorted(
        name
        for home in homes
        for name in os.listdir(home)
        if "-" in name and name.partition("-")[0].lower() in wanted
    )

"""The Jinja environment that every target renders through."""

import traceback
from collections.abc import Container, Iterator, Sequence
from os.path import commonprefix
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING, Self

import jinja2

from ..common.decoding import Unreadable, read_text
from ..common.findings import unused_option
from ..common.resources import MARK, TEMPLATES
from ..spec.metamodel import Finding, InputError, Origin, suggestion

if TYPE_CHECKING:
    from .filters import Filters


class _Environment(jinja2.Environment):
    known: Container[str] = ()

    def join_path(self, template: str, parent: str) -> str:
        """Let a template name another in its own folder, or above it, without that folder."""
        nearby = (str(folder / template) for folder in PurePosixPath(parent).parents)
        return next((name for name in nearby if name in self.known), template)


class Templates:
    """The bundled templates and the user's. Theirs replace ours of the same name."""

    def __init__(self, overrides: Path | None = None, may_be_new: bool = False) -> None:
        """Unless `may_be_new`, a folder with nothing that any target could use is an InputError."""
        self._folder = overrides
        self._bundled = _listing(TEMPLATES)
        self.replaced = _listing(overrides) if overrides else {}
        self.used: set[str] = set()
        if overrides and not may_be_new and not any(map(self._fits, self.replaced)):
            hint = suggestion(min(self.replaced, default=""), self._bundled, 0.4)
            raise InputError(
                f"{overrides}: holds no template to use, such as python/class.py.jinja{hint}"
            )
        self.paths = self._bundled | self.replaced
        self._filters: Filters | None = None
        self._environment = _Environment(
            loader=jinja2.FunctionLoader(self._load),
            undefined=jinja2.StrictUndefined,
            autoescape=lambda name: bool(
                name
                and name.endswith(
                    (".xsd.jinja", ".xml.jinja", ".svg.jinja", ".html.jinja")
                )
            ),
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
            auto_reload=False,
        )
        self._environment.globals["mark"] = MARK
        self._environment.known = self.paths

    def _fits(self, name: str) -> bool:
        """Whether a file replaces one of ours, or could belong to a target of the user's."""
        is_new = "/" in name and not self._is_in_our_folder(name)
        return name in self._bundled or (is_new and name.endswith(".jinja"))

    def _is_in_our_folder(self, name: str) -> bool:
        folder = name.partition("/")[0]
        return any(each.startswith(f"{folder}/") for each in self._bundled)

    def with_filters(self, filters: "Filters") -> Self:
        """Give the templates the filters of one release."""
        if filters is not self._filters:
            self._filters = filters
            names = (name for name in dir(filters) if not name.startswith("_"))
            self._environment.filters |= {n: getattr(filters, n) for n in names}
        return self

    def unused(self, targets: Sequence[str]) -> Iterator[Finding]:
        """Warn of the user's files that no target has read. Call it after all have run."""
        # One that replaces ours may be for a target, or a kind of class, that this run lacks.
        if (
            self.replaced.keys() & self._bundled
            and not self.replaced.keys() & self.used
        ):
            reason = (
                f"{self._folder} has no template for {' or '.join(sorted(targets))}"
            )
            yield unused_option("--templates", reason)
        folders_in_use = {name.partition("/")[0] for name in self.used} | {*targets}
        reported = set()
        for name, path in self.replaced.items():
            folder = name.partition("/")[0]
            if name in self.used or name in self._bundled or folder in reported:
                continue
            if self._fits(name) and folder not in folders_in_use:
                reported.add(folder)
                message = f"nothing uses the folder {folder}; name it among the targets"
            else:
                message = (
                    f"nothing uses this file{suggestion(name, self._bundled, 0.8)}"
                )
            yield Finding.warning(
                "unused-template", name, message, Origin(str(path), 1)
            )

    def render(self, template: str, **values: object) -> str:
        """Render a template. A fault in one of the user's is an InputError with its line."""
        try:
            return self._environment.get_template(template).render(values)
        except jinja2.TemplateSyntaxError as error:
            raise InputError(
                f"{error.filename}:{error.lineno}: broken template: {error.message}"
            ) from None
        except Exception as error:
            user_files = set(map(str, self.replaced.values()))
            stack = traceback.extract_tb(error.__traceback__)
            frames = [frame for frame in stack if frame.filename in user_files]
            if not frames:
                raise
            reason = f"{type(error).__name__}: {str(error)[:200]}"
            raise InputError(
                f"{frames[-1].filename}:{frames[-1].lineno}: broken template: {reason}"
            ) from None

    def own(self, target: str) -> list[Path]:
        """List the user's templates for a target."""
        return [
            file
            for name, file in self.replaced.items()
            if name.startswith(f"{target}/")
        ]

    def blame(self, target: str, wrong: str, reason: str) -> InputError:
        """Make the error for a wrong line of output.

        It points at the line of the user's templates that starts most like it.
        """
        wrong = wrong.strip()
        lines = [
            (file, number, text.strip())
            for file in self.own(target)
            for number, text in enumerate(read_text(file).split("\n"), 1)
        ]
        file, number, _ = max(
            lines, key=lambda line: len(commonprefix([wrong, line[2]]))
        )
        return InputError(f"{file}:{number}: broken template: {reason}: {wrong[:200]}")

    def _load(self, name: str) -> tuple[str, str, None] | None:
        path = self.paths.get(name)
        self.used.add(name)
        try:
            return (read_text(path), str(path), None) if path else None
        except Unreadable as error:
            raise InputError(f"{path}:{error.line}: {error}") from None


def _listing(folder: Path) -> dict[str, Path]:
    if not folder.is_dir():
        raise InputError(f"{folder}: no such folder")
    return {
        path.relative_to(folder).as_posix(): path
        for path in sorted(folder.rglob("*"))
        if path.is_file() and not _is_hidden(path.relative_to(folder))
    }


def _is_hidden(path: Path) -> bool:
    """What editors and systems leave behind. A template may still be `.gitignore.jinja`."""
    if path.suffix == ".jinja" and not path.name.startswith(("._", ".#")):
        path = path.parent
    return any(part.startswith(".") or part == "__pycache__" for part in path.parts)

"""The Jinja environment that every target renders through."""

import traceback
from os.path import commonprefix
from pathlib import Path

import jinja2

from ..common.decoding import Unreadable, read_text
from ..common.resources import MARK, TEMPLATES
from ..spec.metamodel import InputError, suggestion


class Templates:
    """The bundled templates, of which a user's folder may replace single ones by name."""

    def __init__(self, overrides: Path | None = None) -> None:
        self.paths = _listing(TEMPLATES)
        self.replaced = _listing(overrides) if overrides else {}
        if overrides and not self.replaced.keys() & self.paths.keys():
            hint = suggestion(min(self.replaced, default=""), self.paths, 0.4)
            raise InputError(
                f"{overrides}: holds no template to use, such as python/class.py.jinja{hint}"
            )
        self.paths |= self.replaced
        self._environment = jinja2.Environment(
            loader=jinja2.FunctionLoader(self._load),
            undefined=jinja2.StrictUndefined,
            autoescape=lambda name: bool(
                name and name.endswith((".xsd.jinja", ".svg.jinja", ".html.jinja"))
            ),
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
            auto_reload=False,
        )
        self._environment.globals["mark"] = MARK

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
            reason = f"{type(error).__name__}: {error}"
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
        if path.is_file()
    }

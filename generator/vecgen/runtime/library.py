"""The functions of a package that holds several releases. Each picks the file's release."""

import io
import os
from collections.abc import Mapping, Sequence
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

from .objects.element import Element
from .problems import Problem, ReadError
from .standard import Standard

if TYPE_CHECKING:
    from .files.streams import Readable, Source
    from .objects.binding import Binding
    from .validate.files import Verdict

# Warnings skip the frames of `_read`, the library's `load` and the package's.
_CALLER_STACK_LEVEL = 4


class Library:
    """Several releases, each of which is imported when a file first needs it."""

    def __init__(
        self,
        package: str,
        standards: Sequence[Standard],
        modules: Mapping[str, Mapping[str, str]],
    ) -> None:
        """`modules` names the subpackage of each standard and version."""
        self._package = package
        self._standards = standards
        self._modules = modules

    def load(
        self,
        source: "str | os.PathLike[str] | Readable",
        lenient: bool,
        keep_layout: bool,
    ) -> Element:
        """Read a path or a binary file."""
        from .files.loading import opened

        with opened(source) as (file, name):
            return self._read(file, name, None, lenient, keep_layout)

    def loads(self, data: bytes | str, lenient: bool, keep_layout: bool) -> Element:
        """Read XML that is in memory."""
        if isinstance(data, str):
            file = io.BytesIO(data.encode("utf-8", "surrogatepass"))
            return self._read(file, "<string>", "utf-8", lenient, keep_layout)
        return self._read(io.BytesIO(data), "<bytes>", None, lenient, keep_layout)

    def validate_file(self, path: str, strict: bool) -> list[Problem]:
        """The problems of a document, or of each in an archive."""
        from .validate.files import Verdict, judge_document, judge_file, problems_in

        def judge(source: "Source", name: str) -> "Verdict":
            try:
                binding = self._binding_for(source, name)
            except ReadError as error:
                return Verdict(name, "unreadable", error.problems)
            rules = import_module(f"{binding.package}._rules").RULES
            return judge_document(binding, rules, strict, source, name)

        return problems_in(
            self._standards, path, judge_file(self._standards, judge, path)
        )

    def package_of(self, element: Element) -> ModuleType:
        """The subpackage of an object's release."""
        names = [
            name for versions in self._modules.values() for name in versions.values()
        ]
        for cls in type(element).__mro__:
            for name in names:
                if cls.__module__.startswith(f"{self._package}.{name}."):
                    return import_module(f"{self._package}.{name}")
        raise TypeError(f"a {type(element).__name__} is no object of {self._package}")

    def _read(
        self,
        file: "Readable",
        name: str,
        encoding: str | None,
        lenient: bool,
        keep_layout: bool,
    ) -> Element:
        from .files import loading

        name, source = loading.document_in(self._standards, file, name)
        binding = self._binding_for(source, name)
        root, problems = loading.read_document(
            binding, source, name, encoding, lenient, any_version=True
        )
        loading.warn_of(binding, root, name, problems, _CALLER_STACK_LEVEL, keep_layout)
        if keep_layout:
            loading.keep_original(binding, root, source, encoding)
        return root

    def _binding_for(self, source: "Source", name: str) -> "Binding":
        from .files.choosing import best_fit, recognize
        from .files.versions import by_nearness, fits

        standard, stated = recognize(self._standards, source, name)
        modules = self._modules[standard.name]
        versions = by_nearness(stated, modules)
        candidates = (self._binding(modules[version]) for version in versions)
        if len(versions) == 1 or fits(stated, versions[0]):
            return next(candidates)
        return best_fit(candidates, source, name)[0]

    def _binding(self, module: str) -> "Binding":
        binding: Binding = import_module(f"{self._package}.{module}._binding").BINDING
        return binding

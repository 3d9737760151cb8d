"""Typed Python bindings, XSD and documentation from the pages of VEC and its relatives."""

import sys
from importlib import import_module
from typing import TYPE_CHECKING

from . import former_names

if TYPE_CHECKING:
    from .codegen.result import Generation
    from .codegen.run import generate
    from .common.config import read_config
    from .common.findings import Finding, InputError, Severity
    from .common.paths import StrPath
    from .documents.compare.run import Comparisons, compare
    from .documents.convert.ledger import Entry
    from .documents.convert.run import Conversion, convert
    from .documents.page.result import Summary
    from .documents.page.run import show
    from .documents.tables.result import HarnessTable
    from .documents.tables.run import table
    from .documents.validate.run import Validation, validate
    from .review.audit.run import Audit, audit
    from .review.crosswalk.matching import Match
    from .review.crosswalk.report import Crosswalk
    from .review.crosswalk.run import crosswalk
    from .review.diff.changes import Change
    from .review.diff.code.use import Use
    from .review.diff.run import Diff, diff
    from .runtime.compare.results import Comparison, Difference, FileDifference
    from .runtime.problems import Problem
    from .runtime.validate.files import Verdict
    from .spec.find_release import fetch
    from .spec.list_releases import AvailableRelease, ReleaseList, releases
    from .spec.load_model import Models, model
    from .spec.metamodel import Model
    from .spec.options import ReadOptions, Sources
    from .spec.sources.fetching import Fetched

__version__ = "0.1.0"
__all__ = [
    "Audit",
    "AvailableRelease",
    "Change",
    "Comparison",
    "Comparisons",
    "Conversion",
    "Crosswalk",
    "Diff",
    "Difference",
    "Entry",
    "Fetched",
    "FileDifference",
    "Finding",
    "Generation",
    "HarnessTable",
    "InputError",
    "Match",
    "Model",
    "Models",
    "Problem",
    "ReadOptions",
    "ReleaseList",
    "Severity",
    "Sources",
    "StrPath",
    "Summary",
    "Validation",
    "Use",
    "Verdict",
    "audit",
    "compare",
    "convert",
    "crosswalk",
    "diff",
    "fetch",
    "generate",
    "model",
    "read_config",
    "releases",
    "show",
    "table",
    "validate",
]

_NAMES_BY_MODULE = {
    ".common.config": ["read_config"],
    ".common.findings": ["Finding", "InputError", "Severity"],
    ".common.paths": ["StrPath"],
    ".spec.options": ["ReadOptions", "Sources"],
    ".spec.find_release": ["fetch"],
    ".spec.sources.fetching": ["Fetched"],
    ".spec.list_releases": ["AvailableRelease", "ReleaseList", "releases"],
    ".spec.load_model": ["Models", "model"],
    ".spec.metamodel": ["Model"],
    ".codegen.result": ["Generation"],
    ".codegen.run": ["generate"],
    ".review.audit.run": ["Audit", "audit"],
    ".review.diff.changes": ["Change"],
    ".review.diff.code.use": ["Use"],
    ".review.diff.run": ["Diff", "diff"],
    ".review.crosswalk.matching": ["Match"],
    ".review.crosswalk.report": ["Crosswalk"],
    ".review.crosswalk.run": ["crosswalk"],
    ".documents.validate.run": ["Validation", "validate"],
    ".documents.compare.run": ["Comparisons", "compare"],
    ".documents.convert.ledger": ["Entry"],
    ".documents.convert.run": ["Conversion", "convert"],
    ".documents.page.result": ["Summary"],
    ".documents.page.run": ["show"],
    ".documents.tables.result": ["HarnessTable"],
    ".documents.tables.run": ["table"],
    ".runtime.problems": ["Problem"],
    ".runtime.validate.files": ["Verdict"],
    ".runtime.compare.results": ["Comparison", "Difference", "FileDifference"],
}

former_names.register()

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Import on first use: a run with nothing to do should not pay for the parsers."""
        for module, names in _NAMES_BY_MODULE.items():
            if name in names:
                return getattr(import_module(module, __name__), name)
        if former_module := sys.modules.get(f"{__name__}.{name}"):
            return former_module
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted([*__all__, "__version__"])

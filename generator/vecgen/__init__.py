"""Typed Python bindings, XSD and documentation from the pages of VEC and its relatives."""

import sys
from importlib import import_module
from typing import TYPE_CHECKING

from . import former_names

if TYPE_CHECKING:
    from .codegen.filters import Filters as Filters
    from .codegen.result import Generation as Generation
    from .codegen.run import generate as generate
    from .codegen.target import Job as Job
    from .codegen.target import Target as Target
    from .common.config import read_config as read_config
    from .common.findings import Finding as Finding
    from .common.findings import InputError as InputError
    from .common.findings import Severity as Severity
    from .common.paths import StrPath as StrPath
    from .documents.compare.run import Comparisons as Comparisons
    from .documents.compare.run import compare as compare
    from .documents.convert.ledger import Entry as Entry
    from .documents.convert.run import Conversion as Conversion
    from .documents.convert.run import convert as convert
    from .documents.harnesses.harness import Harness as Harness
    from .documents.harnesses.run import open_harness as open_harness
    from .documents.harnesses.run import open_harnesses as open_harnesses
    from .documents.harnesses.sources import HarnessSource as HarnessSource
    from .documents.page.result import Summary as Summary
    from .documents.page.run import show as show
    from .documents.tables.result import HarnessTable as HarnessTable
    from .documents.tables.run import table as table
    from .documents.validate.run import Validation as Validation
    from .documents.validate.run import validate as validate
    from .harness.records import Cavity as Cavity
    from .harness.records import Connector as Connector
    from .harness.records import Part as Part
    from .harness.records import Segment as Segment
    from .harness.records import Variant as Variant
    from .harness.records import Wire as Wire
    from .review.audit.run import Audit as Audit
    from .review.audit.run import audit as audit
    from .review.crosswalk.matching import Match as Match
    from .review.crosswalk.report import Crosswalk as Crosswalk
    from .review.crosswalk.run import crosswalk as crosswalk
    from .review.diff.changes import Change as Change
    from .review.diff.code.use import Use as Use
    from .review.diff.run import Diff as Diff
    from .review.diff.run import diff as diff
    from .runtime.compare.results import Comparison as Comparison
    from .runtime.compare.results import Difference as Difference
    from .runtime.compare.results import FileDifference as FileDifference
    from .runtime.problems import Problem as Problem
    from .runtime.validate.files import Verdict as Verdict
    from .spec.find_release import fetch as fetch
    from .spec.list_releases import AvailableRelease as AvailableRelease
    from .spec.list_releases import ReleaseList as ReleaseList
    from .spec.list_releases import releases as releases
    from .spec.load_model import Models as Models
    from .spec.load_model import model as model
    from .spec.metamodel import Assertion as Assertion
    from .spec.metamodel import Block as Block
    from .spec.metamodel import Chapter as Chapter
    from .spec.metamodel import Classifier as Classifier
    from .spec.metamodel import Deprecation as Deprecation
    from .spec.metamodel import Figure as Figure
    from .spec.metamodel import IdsInText as IdsInText
    from .spec.metamodel import Kind as Kind
    from .spec.metamodel import Literal as Literal
    from .spec.metamodel import Member as Member
    from .spec.metamodel import MemberKind as MemberKind
    from .spec.metamodel import Model as Model
    from .spec.metamodel import Multiplicity as Multiplicity
    from .spec.metamodel import Origin as Origin
    from .spec.metamodel import Prose as Prose
    from .spec.metamodel import Region as Region
    from .spec.metamodel import Rule as Rule
    from .spec.metamodel import Source as Source
    from .spec.metamodel import Span as Span
    from .spec.metamodel import XmlAttribute as XmlAttribute
    from .spec.metamodel import XmlMapping as XmlMapping
    from .spec.options import ReadOptions as ReadOptions
    from .spec.options import Sources as Sources
    from .spec.sources.fetching import Fetched as Fetched

__version__ = "0.2.0"

_NAMES_BY_MODULE = {
    ".common.config": ["read_config"],
    ".common.findings": ["Finding", "InputError", "Severity"],
    ".common.paths": ["StrPath"],
    ".spec.options": ["ReadOptions", "Sources"],
    ".spec.find_release": ["fetch"],
    ".spec.sources.fetching": ["Fetched"],
    ".spec.list_releases": ["AvailableRelease", "ReleaseList", "releases"],
    ".spec.load_model": ["Models", "model"],
    ".spec.metamodel": [
        "Assertion",
        "Block",
        "Chapter",
        "Classifier",
        "Deprecation",
        "Figure",
        "IdsInText",
        "Kind",
        "Literal",
        "Member",
        "MemberKind",
        "Model",
        "Multiplicity",
        "Origin",
        "Prose",
        "Region",
        "Rule",
        "Source",
        "Span",
        "XmlAttribute",
        "XmlMapping",
    ],
    ".codegen.filters": ["Filters"],
    ".codegen.target": ["Job", "Target"],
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
    ".documents.harnesses.harness": ["Harness"],
    ".documents.harnesses.run": ["open_harness", "open_harnesses"],
    ".documents.harnesses.sources": ["HarnessSource"],
    ".harness.records": ["Cavity", "Connector", "Part", "Segment", "Variant", "Wire"],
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
    __all__ = sorted(name for names in _NAMES_BY_MODULE.values() for name in names)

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

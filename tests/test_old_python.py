"""Python 3.11.2 mismatches a possessive quantifier on a group (CPython gh-100061, gh-106052)."""

import ast
import re

import pytest

from tests.support import ROOT

# Strings are searched as text, since a pattern is often put together from pieces.
ESCAPE_OR_SET = re.compile(r"\\.|\[\^?\]?(?:\\.|[^\]\\])*\]")
POSSESSIVE_GROUP = re.compile(r"\)(?:[*+?]|\{[\d,]+\})\+")


def has_possessive_group(pattern):
    return bool(POSSESSIVE_GROUP.search(ESCAPE_OR_SET.sub("x", pattern)))


@pytest.mark.parametrize("pattern", ["(?:a|b)*+", "(a)++", "(a)?+", r"(a\\){1,2}+"])
def test_a_possessive_group_is_recognized(pattern):
    assert has_possessive_group(pattern)


@pytest.mark.parametrize("pattern", ["(?>(?:a|b)*)", "[^<]*+", r"\)*+", "[()*+]"])
def test_other_patterns_are_let_through(pattern):
    assert not has_possessive_group(pattern)


@pytest.mark.slow
def test_no_pattern_in_the_source_has_a_possessive_group():
    found = []
    for path in (ROOT / "generator").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            text = node.value if isinstance(node, ast.Constant) else None
            if isinstance(text, bytes):
                text = text.decode("latin-1")
            if isinstance(text, str) and has_possessive_group(text):
                found.append(f"{path.relative_to(ROOT)}:{node.lineno}")
    assert found == [], "write (?>(?:...)*) instead"

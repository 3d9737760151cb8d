"""Findings that share a cause are one, and a baseline knows each subject."""

import json

import vecgen
from tests.support import class_page, write_pages


def pages(folder, **types):
    attributes = [(name, type_, "1") for name, type_ in types.items()]
    return write_pages(folder, class_page("VecContent", attributes=attributes))


def audit(source, **options):
    return vecgen.audit(source, select=["foreign-type"], **options)


def test_each_cause_is_one_finding(tmp_path):
    result = audit(pages(tmp_path, a="boolean", b="boolean", c="double"))
    assert [
        entry["subjects"] for entry in json.loads(result.to_json())["findings"]
    ] == [
        ["VecContent.a", "VecContent.b"],
        ["VecContent.c"],
    ]


def test_a_selected_rule_lists_each_subject(tmp_path):
    result = audit(pages(tmp_path, a="boolean", b="boolean"))
    assert "VecContent.b is typed boolean" in result.to_text()


def test_a_new_subject_of_a_known_cause_shows(tmp_path):
    baseline = tmp_path / "baseline.json"
    audit(pages(tmp_path / "old", a="boolean", b="boolean"), write_baseline=baseline)
    grown = pages(tmp_path / "new", a="boolean", b="boolean", c="boolean")
    findings = audit(grown, baseline=baseline).findings
    assert [finding.subjects for finding in findings] == [("VecContent.c",)]

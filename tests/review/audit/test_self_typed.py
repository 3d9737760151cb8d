"""An attribute whose type is its own class."""

import vecgen
from tests.support import CASES, class_page, write_pages


def subjects(source):
    findings = vecgen.audit(source).findings
    return [found.subject for found in findings if found.rule == "self-typed-attribute"]


def test_only_the_attribute_of_its_own_type_is_found():
    assert subjects(CASES / "audit/self-typed-attribute") == ["FitNote.kind"]


def test_a_relation_to_its_own_class_is_no_flaw(tmp_path):
    zone = class_page("Zone", relations=[("subZone", "Zone", "0..*", "0..1")])
    assert subjects(write_pages(tmp_path, class_page("VecContent"), zone)) == []

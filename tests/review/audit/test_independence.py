"""Checks share nothing that they could change, so their order does not matter."""

import copy
import random
import shutil

import pytest

import vecgen
from tests.review.audit.test_audit import PLANTED, plant
from tests.support import ROOT
from vecgen.review.audit import auditor
from vecgen.spec.link_source import link_releases
from vecgen.spec.locate_source import locate

pytestmark = pytest.mark.slow


def linked(pages):
    return link_releases(locate(pages, {}), regroup_mislabelled=True)


def findings_in_other_orders(monkeypatch, releases, loose):
    shuffled = random.Random(1).sample(auditor.CHECKS, len(auditor.CHECKS))
    for checks in (auditor.CHECKS[::-1], shuffled):
        monkeypatch.setattr(auditor, "CHECKS", checks)
        yield auditor.audit_releases(releases, loose)


@pytest.mark.parametrize("rule, subject, file, old, new", PLANTED)
def test_a_planted_flaw_is_one_finding_in_any_order_and_the_pages_stay_as_read(
    pages, monkeypatch, rule, subject, file, old, new
):
    plant(pages / file, old, new)
    releases, loose = linked(pages)
    as_read = copy.deepcopy([release.pages.readings for release in releases])
    for findings in findings_in_other_orders(monkeypatch, releases, loose):
        assert [(found.rule, found.subject) for found in findings] == [(rule, subject)]
    assert [release.pages.readings for release in releases] == as_read


@pytest.mark.parametrize("seed", range(5))
def test_several_flaws_give_the_same_findings_in_any_order(pages, monkeypatch, seed):
    shutil.copy(ROOT / "generated/vec-2.1.0/xsd/vec_2.1.0.xsd", pages)
    shuffled = random.Random(seed).sample(PLANTED, len(PLANTED))
    one_a_file = {file: (old, new) for _, _, file, old, new in shuffled}
    for file, (old, new) in one_a_file.items():
        plant(pages / file, old, new)
    expected = list(vecgen.audit(pages).findings)
    assert len(expected) > 1
    for findings in findings_in_other_orders(monkeypatch, *linked(pages)):
        assert findings == expected

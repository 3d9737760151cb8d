"""`--set`: the advice works, and a setting without effect is reported."""

import re

import pytest

import vecgen
from tests.support import CASES

CHANGE = CASES / "losses" / "change.vec"


def test_the_advice_for_a_missing_person_works(convert):
    (need,) = convert(CHANGE, "vec-1.1.3")[0].needs
    (subject,) = re.findall(r"--set (\S+)=VALUE", need.message)
    department = "ChangeDescription.responsibleDesigner.department"
    report, tree = convert(CHANGE, "vec-1.1.3", set={subject: "N", department: "D"})
    assert tree.xpath("//ResponsibleDesigner/*/text()") == ["D", "N"]
    assert not [entry for entry in report.changes if "not used" in entry.message]


def test_an_object_given_as_text_is_refused_with_the_setting_that_works(convert):
    with pytest.raises(vecgen.InputError, match="responsibleDesigner.lastName=VALUE"):
        convert(CHANGE, "vec-1.1.3", set={"ChangeDescription.responsibleDesigner": "N"})


@pytest.mark.parametrize(
    ("subject", "value", "reason"),
    [
        ("PartVersion.isPreferredPart", "true", "does not require it"),
        ("PartVersion.partNumber", "B", "no object"),
        ("CavityAddOn.type", "Contract", "no object"),
        ("NURBSCurve.knots", "clamped", "no object"),
    ],
)
def test_a_setting_without_effect_is_reported(convert, subject, value, reason):
    report, _ = convert(CHANGE, "vec-2.2.0", set={subject: value})
    (entry,) = [entry for entry in report.changes if subject in entry.subject]
    assert reason in entry.message


def test_an_id_is_advised_only_if_the_file_has_one_that_fits(convert, old_file):
    source = old_file(lambda o: o.SwitchingState(), "vec-2.1.0")
    (need,) = convert(source, "vec-2.2.0")[0].needs
    assert "--set" not in need.message
    wrong = re.search(r'id="(.+?)"', source.read_text("utf-8"))[1]
    for ids, message in ((wrong, "must be a Connection"), ("", r"takes 1\.\.\* ids")):
        with pytest.raises(vecgen.InputError, match=message):
            convert(source, "vec-2.2.0", set={need.subject: ids})

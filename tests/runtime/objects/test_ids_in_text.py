"""KBL's module lists name their modules by XML ids, inside a text."""

import warnings

import pytest

import vecgen
from tests.support import CASES

REV_A = CASES / "compare" / "rev-a.kbl"


@pytest.fixture
def kbl(bindings):
    return bindings("kbl-2.4.sr1")


def with_list(kbl, text):
    """The modules m1 and m2 are BASE and OPT. The list adds a clip."""
    content = kbl.load(REV_A)
    content.harness.module_configuration[0].logistic_control_information = text
    return content


def named_modules(content):
    by_id = {module.xml_id: module.part_number for module in content.harness.module}
    return [
        [by_id[word] for word in each.logistic_control_information.split()]
        for each in content.harness.module_configuration
    ]


def differences(kbl, a, b):
    items = kbl.compare(with_list(kbl, a), with_list(kbl, b))
    return [each.text for item in items for each in item.differences]


@pytest.mark.parametrize(
    "text", ["m1", "m2, m1", "BASE OPT", "m1 AND NOT (m2 or BASE)", "m1 - m2", ""]
)
def test_a_list_of_ids_or_part_numbers_is_valid(kbl, text):
    assert kbl.validate(with_list(kbl, text)) == []


@pytest.mark.parametrize("word", ["m3", "Unit_00046"])
def test_a_word_that_names_no_module_is_reported_with_its_line(kbl, tmp_path, word):
    kbl.dump(with_list(kbl, f"m1 {word}"), tmp_path / "a.kbl")
    (problem,) = vecgen.validate(tmp_path / "a.kbl").problems
    assert (problem.rule, problem.severity) == ("id-in-text", "warning")
    assert (
        f"Logistic_control_information names {word}, but no Module" in problem.message
    )
    assert word in (tmp_path / "a.kbl").read_text().splitlines()[problem.line - 1]


def test_an_option_code_names_no_ids(kbl):
    content = with_list(kbl, "m1 LOL")
    content.harness.module_configuration[0].configuration_type = (
        kbl.ModuleConfigurationType.OPTION_CODE
    )
    assert kbl.validate(content) == []
    kbl.remove(content.harness.module[0], content)
    assert (
        content.harness.module_configuration[0].logistic_control_information == "m1 LOL"
    )


def test_only_the_order_of_an_expression_counts(kbl):
    assert differences(kbl, "m1 m2", "m2, m1") == []
    (text,) = differences(kbl, "m1 and not m2", "m2 and not m1")
    assert "'m1 and not m2' != 'm2 and not m1'" in text
    assert differences(kbl, "m1 & !m2", "m2 & !m1")
    assert differences(kbl, "m1", "m1 gone")


def test_a_difference_names_the_modules(kbl):
    (text,) = differences(kbl, "m1", "m1 m2")
    assert text.endswith("nothing != module Acme / OPT / 1")
    (text,) = differences(kbl, "m1 m2", "none")
    assert text.startswith("module configuration for Acme / BASE / 1 and 1 more")


def test_a_copy_names_the_copies_of_its_modules(kbl):
    source, target = with_list(kbl, "m2"), kbl.KBLContainer()
    kbl.copy(source.harness.module_configuration, source=source, into=target)
    assert named_modules(target) == [["OPT"]]
    assert named_modules(source) == [["OPT"]]


def test_a_copy_names_the_modules_that_are_there_already(kbl):
    source = with_list(kbl, "m1")
    target = kbl.load(CASES / "compare" / "rev-b-ids-only.kbl")
    kbl.copy(source.harness.module_configuration, source=source, into=target)
    assert named_modules(target) == [["BASE"]]
    target.harness.module_configuration.clear()
    target.harness.module[0].xml_id = None
    kbl.copy(source.harness.module_configuration, source=source, into=target)
    assert named_modules(target) == [["BASE"]]


def test_a_removed_module_leaves_the_lists(kbl):
    content = with_list(kbl, "m1 m2")
    kbl.remove(content.harness.module[0], content)
    assert named_modules(content) == [["OPT"]]


@pytest.mark.parametrize("text", ["m1", "m1 and m2"])
def test_a_module_that_a_list_needs_is_not_removed(kbl, text):
    content = with_list(kbl, text)
    with pytest.raises(kbl.EditError, match=f"the text '{text}' needs m1"):
        kbl.remove(content.harness.module[0], content)
    assert len(content.harness.module) == 2
    kbl.remove(
        [content.harness.module[0], *content.harness.module_configuration], content
    )
    assert len(content.harness.module) == 1


@pytest.mark.parametrize("write", ["dumps", "to_dict"])
def test_writing_warns_if_a_named_module_has_lost_its_id(kbl, write):
    content = with_list(kbl, "m1")
    content.harness.module[1].xml_id = None
    with warnings.catch_warnings(action="error"):
        getattr(kbl, write)(content)
    content.harness.module[0].xml_id = None
    with pytest.warns(kbl.WriteWarning, match="names m1, but no Module") as caught:
        getattr(kbl, write)(content)
    assert caught[0].filename == __file__


def test_a_new_id_is_no_word_of_a_list(kbl):
    content = with_list(kbl, "Module_00001")
    content.harness.module[0].xml_id = None
    with pytest.warns(kbl.WriteWarning):
        assert b'id="Module_00001"' not in kbl.dumps(content)


def test_json_keeps_the_ids(kbl):
    assert named_modules(kbl.from_dict(kbl.to_dict(with_list(kbl, "m2")))) == [["OPT"]]

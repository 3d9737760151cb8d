import textwrap

import pytest
from hypothesis import given
from hypothesis import strategies as st

import vecgen
from tests.support import ROOT, build, compile_schema
from vecgen.spec.metamodel import plain
from vecgen.spec.readers.iso import read_clauses

CLAUSE = (ROOT / "spec_pages/demo-clause/tool-loan.txt").read_text("utf-8")
SAMPLE = "002_cb612ce28d9ab75e.txt"
PAGE_BREAK = "\n\n17   © ISO 2010 — All rights reserved\n\fDEMO 1-1:2026(E)\n\nFigure — Arrowleft Figure — Clause 4\n\n"


def facts(text):
    reading = read_clauses(text, "clause.txt")
    pages = [
        (
            page.name,
            page.bases,
            page.unions,
            plain(page.description),
            [rule.members for rule in page.rules],
            [
                (row.role, row.type, row.multiplicity, plain(row.description))
                for row in page.attributes + page.outgoing
            ],
        )
        for page in reading.classes
    ]
    return reading.release, pages, [finding.message for finding in reading.findings]


def member(*sentences):
    """An attribute with these sentences, and the findings."""
    reading = read_clauses(
        "ISO 1:2000\n\n4.1 Part_list\n\n4.1.1 size\n\n" + "\n\n".join(sentences),
        "clause.txt",
    )
    (row,) = reading.classes[0].attributes + reading.classes[0].outgoing
    return row, [
        (finding.rule, finding.subject, finding.line) for finding in reading.findings
    ]


def test_the_sample_gives_what_its_sentences_say(samples):
    loaded = vecgen.model(samples / SAMPLE)
    model = loaded.one()
    assert (model.standard, model.version) == ("ISO 10303-214", "2010")
    assert {
        member.name: (member.type, str(member.multiplicity), member.kind)
        for member in model.members("Alias_identification")
    } == {
        "alias_id": ("String", "1", "attribute"),
        "alias_version_id": ("String", "0..1", "attribute"),
        "alias_scope": ("Organization", "0..1", "reference"),
        "description": ("Multi_language_string", "0..1", "reference"),
        "is_applied_to": ("Alias_identification_is_applied_to", "1", "reference"),
    }
    options = model["Alias_identification_is_applied_to"].options
    assert len(options) == 26
    assert all(model[option].placeholder for option in options)
    assert [finding.rule for finding in loaded.findings] == ["absent-pages"]
    assert "EXAMPLE" in plain(model["Alias_identification"].description)
    assert "rights reserved" not in loaded.to_json()
    assert "Arrowleft" not in loaded.to_json()


@pytest.mark.parametrize("width", [45, 60, 72, 100])
@pytest.mark.parametrize("gap", ["\n", "\n\n"])
def test_wrapping_changes_nothing(samples, width, gap):
    for text in (CLAUSE, (samples / SAMPLE).read_text("utf-8")):
        wrapped = gap.join(
            textwrap.fill(paragraph, width, break_long_words=False)
            for paragraph in text.split("\n\n")
        )
        assert facts(wrapped) == facts(text)


@given(st.sampled_from([at for at, char in enumerate(CLAUSE) if char == "\n"]))
def test_a_page_may_break_after_any_line(at):
    assert facts(CLAUSE[:at] + PAGE_BREAK + CLAUSE[at:]) == facts(CLAUSE)


@given(
    st.integers(0, len(CLAUSE)), st.integers(0, 60), st.text("4.1 \nA_'—(", max_size=9)
)
def test_damage_never_raises(at, length, junk):
    reading = read_clauses(CLAUSE[:at] + junk + CLAUSE[at + length :], "clause.txt")
    assert reading.classes


@pytest.mark.parametrize(
    "sentences, bounds",
    [
        ([], "1"),
        (["The size need not be specified for a particular Part_list."], "0..1"),
        (["There shall be one or more objects that define the size."], "1..*"),
        (["There shall be at least two objects that define the size."], "2..*"),
        (["There may be more than one object that defines the size."], "1..*"),
        (
            [
                "The size need not be specified.",
                "If present, there shall be at least one object for it.",
            ],
            "0..*",
        ),
        (["NOTE A list is long.\nThere may be more than one page."], "1"),
        (["EXAMPLE These are sizes:", "— a box with one or more sides;"], "1"),
        (
            ["EXAMPLE 'A4', 'A3'", "Each Part_list shall have one or more sizes."],
            "1..*",
        ),
        (
            [
                "It is as in\n4.2.7 Person\nand so on.",
                "The size need not be specified.",
            ],
            "0..1",
        ),
        (["NOTE The size need not be specified. There shall be one or more."], "1"),
    ],
)
def test_formulas_give_the_multiplicity(sentences, bounds):
    row, findings = member(*sentences)
    assert (str(row.multiplicity), findings) == (bounds, [])


@pytest.mark.parametrize(
    "sentence",
    [
        "The size shall be even.",
        "The size shall contain at least two characters.",
        "The label need not be specified.",
        "See pallet to person for the application assertion.",
        "There shall be at least one unless the list is empty.",
        "There shall not be more than one.",
        "See 4.3.1 for the application assertion.",
        "It shall be specified either by 'a' or by a guess of some kind.",
    ],
)
def test_a_sentence_that_is_not_understood_is_a_note_and_no_guess(sentence):
    row, findings = member("The size is a number.", sentence)
    assert (str(row.multiplicity), row.type, findings) == (
        "1",
        "String",
        [("unread-sentence", "Part_list.size", 9)],
    )
    assert sentence in plain(row.description)


def test_the_audit_notes_a_rule_on_an_attribute_that_is_not_there(tmp_path):
    (tmp_path / "clause.txt").write_text(
        CLAUSE.replace("'remark'", "'comment'"), "utf-8"
    )
    (finding,) = vecgen.audit(tmp_path).findings
    assert (finding.rule, finding.line) == ("unread-sentence", 16)


def test_clauses_with_no_heading_are_refused(tmp_path):
    (tmp_path / "clause.txt").write_text(CLAUSE.partition("\n")[2], "utf-8")
    with pytest.raises(
        vecgen.InputError, match="clause.txt:1: error: no line names the standard"
    ):
        vecgen.model(tmp_path)


def test_the_bindings_enforce_either_or_and_the_union(tmp_path):
    demo = build(ROOT / "spec_pages/demo-clause", tmp_path)
    gauge, shop = demo.Gauge(), demo.Workshop()
    loan = demo.ToolLoan(ticket="1", tools=[gauge, shop])
    content = demo.Content(gauge=[gauge], workshop=[shop], loan=[loan])
    assert sorted(problem.rule for problem in demo.validate(content)) == [
        "reference-type",
        "tool-loan-workshop-or-remark",
    ]
    loan.tools, loan.workshop = [gauge], shop
    assert demo.validate(demo.loads(demo.dumps(content))) == []


def test_all_five_samples_are_used_and_the_docs_own_up_to_the_mapping(
    samples, tmp_path
):
    result = vecgen.generate(samples, tmp_path)
    assert len(result.releases) == 4
    assert "skipped-file" not in {finding.rule for finding in result.findings}
    assert "vecgen's own mapping" in (
        tmp_path / "iso-10303-214-2010/docs/index.md"
    ).read_text("utf-8")
    compile_schema(tmp_path / "iso-10303-214-2010/xsd/iso_10303-214-2010.xsd")


def test_diff_works_on_clauses(tmp_path):
    (tmp_path / "new.txt").write_text(
        CLAUSE.replace("at least one", "exactly one"), "utf-8"
    )
    (change,) = vecgen.diff(
        ROOT / "spec_pages", tmp_path / "new.txt", release="demo-1-1-2026"
    ).changes
    assert (change.subject, change.breaking) == ("Tool_loan.tools", True)


@pytest.mark.parametrize(
    "old, new",
    [
        ("4.2.2.1 remark", "4.2.2.1. remark"),
        ("4.2.2.1 remark", "4.2.2.1\nremark"),
        ("See tool_loan to w", "- 42 -\nSee tool_loan to w"),
        (
            "4.2.1 Loan",
            "4.2.1 Loan\n4.2.2 Tool_loan\n\n4.2 General\n\nGeneral words.\n\n4.2.1 Loan",
        ),
        ("specified for", "speci\ufb01ed for"),
    ],
)
def test_other_typesetting_changes_nothing(old, new):
    assert facts(CLAUSE.replace(old, new)) == facts(CLAUSE)


@pytest.mark.parametrize(
    "old, new",
    [
        ("4.2.1.1 ticket", "4.2.1.1 ticket number"),
        ("following:\n\n4.2.1.1", "following:\n\n— ticket;\n— date.\n\n4.2.1.1"),
    ],
)
def test_an_attribute_is_never_lost_silently(old, new):
    assert len(facts(CLAUSE.replace(old, new))[2]) == 1


@pytest.mark.parametrize("words, ending", [(1, 'red."'), (40, '..."')])
def test_an_unread_sentence_is_quoted_whole_unless_it_is_long(words, ending):
    sentence = f"It shall be{' red' * words}."
    text = f"ISO 10303-214:2010(E)\n\n4.2.1 Wire_end\n\n{sentence}\n"
    (finding,) = read_clauses(text, "clause.txt").findings
    assert finding.message.endswith(ending)

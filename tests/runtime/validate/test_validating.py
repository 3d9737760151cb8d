import io
import json
import tarfile
import zipfile
from pathlib import Path

import pytest

import vecgen
from tests.runtime.documents import (
    PART,
    document,
    new_content,
    new_document,
    new_part,
    xml,
)
from tests.runtime.xml.test_round_trip import FILES
from tests.support import EXCERPT, build, class_page, front, run, write_pages

BROKEN = xml(
    document(
        "\n<NumberOfSheets>x</NumberOfSheets>\n<ReferencedPart>d</ReferencedPart>"
    ),
    PART,
    PART.replace('"p"', '"q"'),
)


def rules(problems):
    return [(each.rule, each.severity) for each in problems]


def command(vec, *arguments):
    folder = Path(vec.__file__).parent
    result = run("-m", folder.name, *arguments, PYTHONPATH=str(folder.parent))
    assert "Traceback" not in result.stderr
    return result


def test_the_tables_are_checked_beyond_the_schema(vec):
    part = new_part(vec, primary_part_type=vec.PrimaryPartType.OPEN_WIRE_END)
    drawing = new_document(
        vec,
        referenced_part=[part, part],
        related_document=[part],
        item_equivalence=[vec.ItemEquivalence(company_name="c", item=[part])],
    )
    problems = vec.validate(
        new_content(vec, document_version=[drawing], part_version=[part])
    )
    assert rules(problems) == [
        ("not-unique", "error"),
        ("reference-type", "error"),
        ("multiplicity", "error"),
        ("deprecated", "warning"),
    ]
    assert (problems[1].object, problems[1].path) == (
        drawing,
        "VecContent.document_version[0].related_document[0]",
    )


def test_only_strict_holds_an_open_enumeration_to_its_literals(vec):
    content = new_content(
        vec, document_version=[new_document(vec, document_type="Ours")]
    )
    assert (vec.validate(content), rules(vec.validate(content, strict=True))) == (
        [],
        [("unknown-literal", "error")],
    )


@pytest.mark.parametrize(
    "junk", [None, 5, "text", [None], [[]], {"a": 1}, object()], ids=range(7)
)
def test_junk_in_any_field_is_a_problem_and_no_crash(vec, junk):
    for field in (
        "company_name",
        "referenced_part",
        "specification",
        "sheet_or_chapter",
        "description",
    ):
        if (field, junk) != ("company_name", "text"):
            assert (
                vec.validate(
                    new_content(
                        vec, document_version=[new_document(vec, **{field: junk})]
                    )
                )[0].field
                == field
            )


def test_an_overlay_adds_patterns_and_rules_and_can_switch_one_off(tmp_path):
    pages = write_pages(
        tmp_path / "pages",
        class_page("VecContent", attributes=[("code", "Code", "0..*")]),
        front("Code"),
    )
    overlay = tmp_path / "company.yaml"
    overlay.write_text("strings:\n  Code: {pattern: '[A-Z]$.'}\n")
    vec = build(pages, tmp_path / "a", overlay=overlay)
    assert [
        each.path
        for each in vec.validate(vec.VecContent(code=["A$1", "A"]))
        if each.rule == "pattern"
    ] == ["VecContent.code[1]"]
    overlay.write_text(
        "rules:\n  part-key: off\n"
        "  ours: {from: PartVersion.partNumber, kind: pattern, members: partNumber, pattern: 'N\\d+', severity: warning, text: '\"); import os #'}\n"
        "  typo: {from: PartVersion, kind: absent, members: natur}\n"
    )
    vec = build(EXCERPT, tmp_path / "b", overlay=overlay)
    problems = vec.validate(
        new_content(
            vec,
            part_version=[new_part(vec, "N1"), new_part(vec, "N1"), new_part(vec, "x")],
        )
    )
    assert rules(problems) == [("ours", "warning")] and problems[0].message.startswith(
        '"); import os #'
    )
    assert (
        'did you mean "nature"'
        in vecgen.model(EXCERPT, overlay=overlay).findings[0].message
    )


@pytest.mark.parametrize(
    "file, name", [each for each in FILES.items() if each[1].startswith("vec")]
)
def test_the_real_files_give_no_error(bindings, documents, file, name):
    # The snippet nests the outermost element of its cable twice.
    expected = [("wire-hierarchy", "warning")] if "multicore" in file else []
    if "routing" in file:
        # Its three variants of a harness name their contact points alike.
        expected = [("TC-0008", "warning")] * 3
    assert rules(bindings(name).validate(documents / file)) == expected


@pytest.mark.slow
def test_the_command_gives_lines_and_goes_on_after_a_bad_file(vec, tmp_path):
    for name, text in {
        "a.vec": "<",
        "b.vec": BROKEN,
        "c.xml": xml(PART),
        "d.xml": "<other/>",
    }.items():
        (tmp_path / name).write_text(text)
    result = command(vec, "validate", tmp_path, "--jobs", "2", "--format", "json")
    assert result.returncode == 1
    assert [
        (Path(each["file"]).name, each["line"], each["rule"], each["xml_id"])
        for each in json.loads(result.stdout)["problems"]
    ] == [
        ("a.vec", 1, "malformed-xml", None),
        ("b.vec", 4, "bad-value", "d"),
        ("b.vec", 5, "reference-type", "d"),
        ("b.vec", 7, "part-key", "q"),
    ]
    assert command(vec, "validate", tmp_path / "c.xml").returncode == 0
    missing = command(vec, "validate", tmp_path / "none.vec", tmp_path / "b.vec")
    assert (
        missing.returncode == 2
        and "b.vec:5: error: ReferencedPart refers to d" in missing.stdout
    )


def test_a_value_that_cannot_be_read_is_one_problem_and_hides_no_other(vec, tmp_path):
    unreadable = PART.replace("Wire", "Nope")
    sound = PART.replace(">1<", ">2<")
    path = tmp_path / "a.vec"
    path.write_text(
        xml(unreadable, sound.replace('"p"', '"q"'), sound.replace('"p"', '"r"'))
    )
    found = [(problem.line, problem.rule) for problem in vec.validate(path)]
    assert found == [(3, "unknown-literal"), (5, "part-key")]


def pack(path, files):
    if path.suffix == ".zip":
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, text in files.items():
                archive.writestr(name, text)
        return path
    with tarfile.open(path, "w:gz" if path.suffix == ".tgz" else "w") as archive:
        for name, text in files.items():
            info = tarfile.TarInfo(name)
            info.size = len(text)
            archive.addfile(info, io.BytesIO(text.encode()))
    return path


@pytest.mark.parametrize("suffix", ["zip", "tar", "tgz"])
def test_a_package_is_read_in_memory(vec, tmp_path, suffix):
    path = pack(
        tmp_path / f"a.vecpackage.{suffix}",
        {"index.vec": xml(), "b.svg": "<" * 200_000, "../up.vec": BROKEN},
    )
    assert [each.file for each in vec.validate(path)] == [f"{path}!../up.vec"] * 3
    assert list(tmp_path.iterdir()) == [path]
    path.write_bytes(path.read_bytes()[:100])
    assert rules(vec.validate(path)) == [("unreadable-file", "error")]


@pytest.mark.slow
@pytest.mark.parametrize("suffix", ["zip", "tgz"])
def test_a_package_that_unpacks_too_far_is_refused(vec, tmp_path, suffix):
    path = pack(tmp_path / f"a.vecpackage.{suffix}", {"index.vec": " " * 40_000_000})
    assert rules(vec.validate(path)) == [("too-large", "error")]

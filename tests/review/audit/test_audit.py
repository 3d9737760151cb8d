import json
import random
import re
import shutil
from collections import Counter

import pytest

import vecgen
from tests.support import RELEASES, ROOT, class_page, cli, edit, enum_page
from vecgen.review.audit.catalogue import RULES

EQUIVALENCE, PART, ITEM = (
    f"classes/{name}.md" for name in ("itemequivalence", "partversion", "itemversion")
)
DIAGRAM = "key-concepts/parts-and-documents/index.md"
LINK = '[{}]({{{{< relref "{}.md" >}}}})'.format
STRING = LINK("String", "string")
OWN = f"|companyName| {STRING} | 1 |"
NEW_ROW = "|--------------|\n"

# The rule, the subject, and the edit that plants the flaw.
PLANTED = [
    ("bad-front-matter", "PartVersion", PART, "type: specs", "type: [specs"),
    ("malformed-row", "ItemEquivalence", EQUIVALENCE, "<td>2..*</td>", ""),
    ("malformed-row", "ItemVersion", ITEM, OWN, "|companyName|"),
    ("unreadable-cell", "PartVersion", PART, "Base Classifier", "Base Clasifier"),
    (
        "malformed-row",
        "SiPrefix",
        "classes/siprefix.md",
        "## Enumeration Literals",
        "## Literals",
    ),
    ("malformed-row", "ItemVersion", ITEM, "##  Incoming Relations", "## Incoming"),
    ("malformed-row", "ItemEquivalence", EQUIVALENCE, "## Outgoing Relations", ""),
    (
        "duplicate-member",
        "PartVersion.companyName",
        PART,
        OWN,
        f"{OWN} x | {LINK('ItemVersion', 'itemversion')} |\n{OWN}",
    ),
    (
        "dead-link",
        "Parts and Documents",
        DIAGRAM,
        "classes/partversion.md",
        "clases/partversion.md",
    ),
    (
        "derived-mismatch",
        "ItemVersion",
        ITEM,
        re.compile(r"(?<=Derived Classifiers\*\* \|).*(?=\|)"),
        "",
    ),
    ("derived-mismatch", "PartVersion", ITEM, LINK("PartVersion", "partversion"), ""),
    (
        "inherited-missing",
        "PartVersion",
        PART,
        re.compile(r"(?s)## Attributes.*?\n\n"),
        "",
    ),
    (
        "relation-mismatch",
        "ItemEquivalence.item",
        EQUIVALENCE,
        "<td>Y</td>",
        "<td></td>",
    ),
    ("stray-version", "PartVersion", PART, "specification: VEC", "specification: VCE"),
    (
        "unreadable-cell",
        "ItemEquivalence.item",
        EQUIVALENCE,
        "<td>N</td>",
        "<td>maybe</td>",
    ),
    ("bad-multiplicity", "ItemEquivalence.item", EQUIVALENCE, "2..*", "2..1"),
    (
        "bad-multiplicity",
        "ItemVersion.companyName",
        ITEM,
        OWN,
        OWN.replace(" 1 ", " one "),
    ),
    (
        "duplicate-class",
        "ItemEquivalence",
        PART,
        "title: PartVersion",
        "title: ItemEquivalence",
    ),
    (
        "duplicate-member",
        "ItemEquivalence.item",
        EQUIVALENCE,
        "|companyName|",
        "|item|",
    ),
    (
        "duplicate-literal",
        "SiPrefix.Milli",
        "classes/siprefix.md",
        "| Micro",
        "| Milli",
    ),
    ("hidden-member", "PartVersion.companyName", PART, "|partNumber|", "|companyName|"),
    (
        "inheritance-cycle",
        "ItemVersion",
        ITEM,
        LINK("ExtendableElement", "extendableelement"),
        LINK("PartVersion", "partversion"),
    ),
    (
        "bad-base",
        "ItemVersion",
        ITEM,
        LINK("ExtendableElement", "extendableelement"),
        LINK("SiPrefix", "siprefix"),
    ),
    (
        "dead-link",
        "ItemEquivalence.item",
        EQUIVALENCE,
        "itemversion.md",
        "itemversoin.md",
    ),
    (
        "dead-link",
        "ItemEquivalence.item",
        EQUIVALENCE,
        'itemversion.md" >}}">ItemVersion',
        'itemversoin.md" >}}">ItemVersoin',
    ),
    ("dead-link", "Parts and Documents", DIAGRAM, "partversion.md", "partversoin.md"),
    (
        "link-mismatch",
        "ItemEquivalence.item",
        EQUIVALENCE,
        "itemversion.md",
        "partversion.md",
    ),
    (
        "link-mismatch",
        "ItemEquivalence.item",
        EQUIVALENCE,
        ">ItemVersion<",
        ">ItemVersoin<",
    ),
    ("link-mismatch", "ItemVersoin", ITEM, "title: ItemVersion", "title: ItemVersoin"),
    ("link-mismatch", "PartVersion", PART, "[ItemVersion]", "[Unit]"),
    (
        "derived-mismatch",
        "PartVersion",
        PART,
        LINK("ItemVersion", "itemversion"),
        LINK("Unit", "unit"),
    ),
    (
        "derived-mismatch",
        "ItemVersion",
        ITEM,
        LINK("ExtendableElement", "extendableelement"),
        "",
    ),
    ("relation-mismatch", "ItemEquivalence.item", EQUIVALENCE, "2..*", "3..*"),
    (
        "relation-mismatch",
        "ItemEquivalence.items",
        EQUIVALENCE,
        "<td>item<",
        "<td>items<",
    ),
    (
        "relation-mismatch",
        "ItemEquivalence.item",
        EQUIVALENCE,
        'itemversion.md" >}}">ItemVersion',
        'partversion.md" >}}">PartVersion',
    ),
    (
        "relation-missing",
        "DocumentVersion.itemEquivalence",
        EQUIVALENCE,
        re.compile(r"(?s)##  Incoming.*"),
        "",
    ),
    (
        "relation-missing",
        "ItemEquivalence.item",
        EQUIVALENCE,
        re.compile(r"(?s)## Outgoing.*?</table>"),
        "",
    ),
    (
        "inherited-mismatch",
        "PartVersion.companyName",
        PART,
        OWN,
        OWN.replace(" 1 ", " 0..1 "),
    ),
    (
        "inherited-mismatch",
        "ItemVersion.companyName",
        ITEM,
        OWN,
        OWN.replace(" 1 ", " 0..1 "),
    ),
    ("inherited-mismatch", "ItemVersion.company", ITEM, "|companyName|", "|company|"),
    (
        "inherited-mismatch",
        "DocumentVersion.companyName",
        ITEM,
        re.compile(r"\|companyName.*\n"),
        "",
    ),
    (
        "inherited-missing",
        "PartVersion.companyName",
        PART,
        re.compile(r"\|companyName.*\n"),
        "",
    ),
    (
        "inherited-missing",
        "ItemVersion.extra",
        ITEM,
        NEW_ROW,
        f"{NEW_ROW}|extra| {STRING} | 1 | New. | {LINK('ItemVersion', 'itemversion')} |\n",
    ),
    (
        "empty-multiplicity",
        "ItemEquivalence.companyName",
        EQUIVALENCE,
        OWN,
        OWN.replace(" 1 ", " "),
    ),
    ("foreign-type", "ItemEquivalence.companyName", EQUIVALENCE, STRING, "Text"),
    (
        "foreign-type",
        "ItemEquivalence.companyName",
        EQUIVALENCE,
        STRING,
        LINK("string", "string"),
    ),
    (
        "lower-case-literal",
        "SiPrefix.milli",
        "classes/siprefix.md",
        "| Milli",
        "| milli",
    ),
    (
        "unstated-openness",
        "SiPrefix",
        "classes/siprefix.md",
        LINK("ClosedEnumeration", "closedenumeration"),
        "",
    ),
    ("stray-version", "PartVersion", PART, "version: 2.1.0", "version: 2.0.1"),
    ("missing-image", "Parts and Documents", DIAGRAM, ".png", ".jpg"),
    (
        "no-description",
        "ItemEquivalence.companyName",
        EQUIVALENCE,
        "<p>Who makes the claim.</p>",
        "",
    ),
    (
        "stale-name",
        "ItemEquivalence.companyName",
        EQUIVALENCE,
        "the claim.",
        "the <i>ItemClaim</i> on PartVersions.",
    ),
    (
        "unchecked-requirement",
        "ItemEquivalence.companyName",
        EQUIVALENCE,
        "Who makes",
        "Who shall make",
    ),
]
# Edits to the pages once the excerpt's own schema lies beside them as the official one.
DRIFTED = [
    (
        "xsd-base",
        "ItemEquivalence",
        r'(Type name="ItemEquivalence".*?base="vec:)ExtendableElement',
        r"\1Unit",
    ),
    (
        "xsd-abstract",
        "ItemEquivalence",
        r'(Type name="ItemEquivalence")',
        r'\1 abstract="true"',
    ),
    ("xsd-type", "Extra", r"(</xs:schema>)", r'<xs:complexType name="Extra"/>\1'),
    (
        "xsd-element",
        "PartVersion.partNumber",
        r'<xs:element name="PartNumber".*?</xs:element>',
        "",
    ),
    (
        "xsd-element-type",
        "PartVersion.partNumber",
        r'(name="PartNumber" type="xs:)string',
        r"\1integer",
    ),
    (
        "xsd-untyped",
        "PartVersion.partNumber",
        r'(name="PartNumber") type="xs:string"',
        r"\1",
    ),
    (
        "xsd-bounds",
        "PartVersion.partNumber",
        r'(name="PartNumber")',
        r'\1 minOccurs="0"',
    ),
    (
        "xsd-literal",
        "SiPrefix.Milli",
        r'<xs:enumeration value="Milli"(/>|.*?</xs:enumeration>)',
        "",
    ),
    (
        "xsd-openness",
        "SiPrefix",
        r'(name="SiPrefix".*?<xs:restriction base="xs:string">).*?(</xs:restriction>)',
        r"\1\2",
    ),
]
ADDED = [
    (
        "uncontainable-class",
        "Loose",
        class_page("Loose", text="A class.", version="2.1.0").encode(),
    ),
    (
        "unused-type",
        "Loose",
        enum_page("Loose", "A", version="2.1.0")
        .replace("---\n\n", "---\nA type.\n")
        .encode(),
    ),
    ("skipped-file", "loose.md", b"A note."),
    ("unreadable-page", "loose.md", b"\xef\xbb\xbf\xff"),
]


def brief(source, **options):
    return [
        (each.rule, each.subject) for each in vecgen.audit(source, **options).findings
    ]


def plant(path, old, new):
    return edit(
        path,
        old if isinstance(old, str) else old.search(path.read_text("utf-8"))[0],
        new,
    )


@pytest.fixture
def schema(pages):
    return shutil.copy(
        ROOT / "generated/vec-2.1.0/xsd/vec_2.1.0.xsd", pages / "vec_2.1.0.xsd"
    )


def test_the_bundled_excerpt_audits_clean():
    result = cli(
        "audit", ROOT / "spec_pages", "--fail-on", "warning", "--format", "json"
    )
    assert (result.returncode, json.loads(result.stdout)) == (0, {"findings": []})


@pytest.mark.slow
@pytest.mark.parametrize("rule, subject, file, old, new", PLANTED)
def test_a_planted_flaw_gives_one_finding(pages, rule, subject, file, old, new):
    plant(pages / file, old, new)
    assert brief(pages) == [(rule, subject)]


@pytest.mark.slow
@pytest.mark.parametrize("rule, subject, pattern, new", DRIFTED)
def test_a_difference_from_the_schema_gives_one_finding(
    pages, schema, rule, subject, pattern, new
):
    schema.write_text(
        re.sub(pattern, new, schema.read_text("utf-8"), count=1, flags=re.DOTALL),
        "utf-8",
    )
    assert brief(pages) == [(rule, subject)]


@pytest.mark.parametrize("rule, subject, content", ADDED)
def test_an_added_file_gives_one_finding(pages, rule, subject, content):
    (pages / "classes/loose.md").write_bytes(content)
    assert brief(pages) == [(rule, subject)]


@pytest.mark.parametrize(
    "rule, subject, old, new",
    [
        ("missing-role", "ItemEquivalence.ItemVersion", "<td>item</td>", "<td></td>"),
        (
            "shared-composition",
            "ItemEquivalence.item",
            r"(<td>item</td>(?:\s*<td>.*</td>){1,2}?\s*<td>)N",
            r"\1Y",
        ),
    ],
)
def test_a_flaw_that_both_twins_share_gives_one_finding(pages, rule, subject, old, new):
    for file in (pages / EQUIVALENCE, pages / ITEM):
        file.write_text(re.sub(old, new, file.read_text("utf-8"), count=1), "utf-8")
    assert brief(pages) == [(rule, subject)]


def test_findings_on_how_the_pages_are_read(pages, schema, tmp_path):
    (tmp_path / "overlay.yaml").write_text("classes: {Nothing: {abstract: true}}")
    (pages / PART).write_bytes(
        (pages / PART).read_bytes().replace(b"<p>", b"<p>\xe4", 1)
    )
    (tmp_path / "other.xsd").write_text(
        schema.read_text("utf-8").replace('version="2.1.0"', 'version="7"'), "utf-8"
    )
    assert [
        rule
        for rule, _ in brief(
            pages, overlay=tmp_path / "overlay.yaml", schemas=[tmp_path / "other.xsd"]
        )
    ] == ["xsd-version", "unused-overlay", "legacy-encoding"]


def test_guesses_are_one_note(release):
    assert (
        len(brief(release("vec/v113"), pages_only=True, select=["guessed-kind"])) == 1
    )


def test_a_lost_page_is_one_dead_link_and_not_a_cascade(pages, schema):
    (pages / ITEM).unlink()
    assert [rule for rule, _ in brief(pages)] == ["dead-link"]


def test_a_dead_link_has_its_line_and_the_nearest_name(pages):
    line = edit(pages / DIAGRAM, "partversion.md", "partversoin.md")
    (finding,) = vecgen.audit(pages).findings
    assert (finding.file, finding.line) == (
        str(pages / DIAGRAM),
        line,
    ) and '"PartVersion"' in finding.message


@pytest.mark.slow
@pytest.mark.parametrize(
    "rule, subject, file, old, new",
    [
        each
        for each in PLANTED
        if RULES[each[0]].severity == "error"
        and each[0] not in ("duplicate-member", "duplicate-literal", "hidden-member")
    ],
)
def test_the_schema_adds_no_echo_of_an_error(
    pages, schema, rule, subject, file, old, new
):
    plant(pages / file, old, new)
    assert brief(pages) == [(rule, subject)]


def test_absent_pages_of_a_partial_set_are_one_note(samples):
    found = Counter(
        (each.severity, each.rule) for each in vecgen.audit(samples).findings
    )
    assert found["note", "absent-pages"] == 1
    assert [rule for severity, rule in found if severity != "note"] == ["missing-image"]


@pytest.mark.parametrize("name", RELEASES)
def test_real_releases_have_no_error_but_their_known_flaws(release, name):
    findings = vecgen.audit(release(name)).findings
    assert not [each for each in findings if each.severity == "error"]
    if name == "vec/v210":
        assert sum(finding.severity == "warning" for finding in findings) <= 10
    findings = [part for finding in findings for part in finding.parts or [finding]]
    counts = Counter(each.rule for each in findings)
    found = {(each.rule, each.subject) for each in findings}
    if name == "vec/v120":
        assert [
            counts[each]
            for each in ("missing-role", "empty-multiplicity", "lower-case-literal")
        ] == [11, 8, 55]
        assert {
            ("foreign-type", "RequirementsConformanceStatement.satisfies"),
            ("xsd-base", "HousingComponent"),
            ("xsd-base", "PinComponent"),
        } <= found
    if name == "vec/v200":
        assert counts["xsd-untyped"] == 6
    if name == "vec/v210":
        assert counts["unstated-openness"] == 127
        assert (
            sum("the official schema closes it" in each.message for each in findings)
            == 22
        )


def test_many_flaws_in_a_real_release_are_each_found_once(release, tmp_path):
    copy = shutil.copytree(
        release("vec/v201"), tmp_path / "v201", copy_function=shutil.copyfile
    )
    before = set(brief(copy))
    files = random.Random(5).sample(
        [
            each
            for each in sorted(copy.glob("classes/*.md"))
            if "<td>0..1</td>" in each.read_text("utf-8")
        ],
        12,
    )
    for file in files:
        edit(file, "<td>0..1</td>", "<td>3..7</td>")
    assert [rule for rule, _ in set(brief(copy)) - before] == ["relation-mismatch"] * 12


@pytest.mark.slow
def test_the_exit_status_follows_fail_on_select_and_ignore(pages):
    page = pages / "classes/siprefix.md"
    page.write_text(re.sub(r"(Stereotype\S*\s*\|).*", r"\1 |", page.read_text()))
    flags = (
        [],
        ["--fail-on", "warning"],
        ["--fail-on", "warning", "--ignore", "unstated-*"],
        ["--fail-on", "warning", "--select", "dead-link"],
        ["--select", "dead-lnik"],
    )
    assert [cli("audit", pages, *each).returncode for each in flags] == [0, 1, 0, 0, 2]


@pytest.mark.slow
def test_text_groups_by_rule_and_sums_up_notes(pages):
    line = edit(pages / EQUIVALENCE, "2..*", "2..1")
    for words in ("Who makes", "One company"):
        edit(pages / EQUIVALENCE, words, "ItemClaim")
    summed, listed = (cli("audit", pages, *flags) for flags in ([], ["--notes"]))
    assert (
        summed.returncode == 1
        and "bad-multiplicity: 1 error" in summed.stdout
        and f"{pages / EQUIVALENCE}:{line}: error" in summed.stdout
    )
    assert "stale-name: 2 notes" in summed.stdout
    assert (summed.stdout.count("ItemClaim"), listed.stdout.count("ItemClaim")) == (
        0,
        2,
    )


def test_a_baseline_hides_known_findings_though_lines_move(pages, tmp_path):
    known = tmp_path / "known.json"
    edit(pages / EQUIVALENCE, "2..*", "2..1")
    assert cli("audit", pages, "--write-baseline", known).returncode == 0
    edit(pages / EQUIVALENCE, "## General", "\n\n## General")
    edit(pages / PART, OWN, OWN.replace(" 1 ", " 1..0 "))
    assert brief(pages, baseline=known) == [
        ("bad-multiplicity", "PartVersion.companyName")
    ]


def test_a_baseline_saved_as_utf_16_is_read(pages, tmp_path):
    edit(pages / EQUIVALENCE, "2..*", "2..1")
    (tmp_path / "known.json").write_text(
        '{"format": 1, "findings": [{"rule": "bad-multiplicity", "subject": "ItemEquivalence.item"}]}',
        "utf-16",
    )
    assert brief(pages, baseline=tmp_path / "known.json") == []


@pytest.mark.parametrize(
    "text",
    [
        "{\n[",
        "[]",
        '{"format": 2}',
        '{"format": 1, "findings": [{"rule": [], "subject": 1}]}',
    ],
)
def test_a_bad_baseline_is_refused(pages, tmp_path, text):
    (tmp_path / "known.json").write_text(text)
    with pytest.raises(vecgen.InputError, match=r"known.json:\d: "):
        vecgen.audit(pages, baseline=tmp_path / "known.json")


def test_sarif_has_what_code_scanning_requires(pages, tmp_path):
    line = edit(pages / EQUIVALENCE, "2..*", "2..1")
    log = json.loads(
        cli(
            "audit",
            pages.rename(tmp_path / "my pages"),
            "--format",
            "sarif",
            cwd=tmp_path,
        ).stdout
    )
    (run,) = log["runs"]
    (result,) = run["results"]
    rule = run["tool"]["driver"]["rules"][result["ruleIndex"]]
    assert (log["version"], result["level"], rule["id"]) == (
        "2.1.0",
        "error",
        result["ruleId"],
    )
    assert all(
        each["text"]
        for each in (
            result["message"],
            rule["shortDescription"],
            rule["fullDescription"],
            rule["help"],
        )
    )
    assert result["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": f"my%20pages/{EQUIVALENCE}"},
        "region": {"startLine": line},
    }


def test_sarif_has_a_place_for_each_subject_of_a_cause(release):
    result = vecgen.audit(release("vec/v210"))
    (run,) = json.loads(result.to_sarif(notes=True))["runs"]
    lines = [
        [
            place["physicalLocation"]["region"]["startLine"]
            for place in entry.get("relatedLocations", [])
        ]
        for entry in run["results"]
    ]
    assert lines == [
        [part.line for part in finding.parts] for finding in result.findings
    ]
    assert any(lines)


def test_a_difference_in_the_regular_schema_alone_is_found(pages, schema):
    shutil.copy(ROOT / "generated/vec-2.1.0/xsd/vec_2.1.0-strict.xsd", pages)
    edit(schema, 'name="PartNumber"', 'name="PartNumber" minOccurs="0"')
    edit(schema, 'value="Milli"', 'value="Mili"')
    assert sorted(brief(pages)) == [
        ("xsd-bounds", "PartVersion.partNumber"),
        ("xsd-literal", "SiPrefix.Mili"),
        ("xsd-literal", "SiPrefix.Milli"),
    ]


@pytest.mark.parametrize("pages_only", [False, True])
def test_a_kbl_page_by_itself_is_no_error_though_its_selectors_are_absent(
    release, pages_only
):
    for page in sorted(release("kbl/v25-sr1").glob("classes/[a-z]*.md"))[::4]:
        found = vecgen.audit(page, pages_only=pages_only).findings
        assert not [
            each
            for each in found
            if each.severity == "error" or each.rule.startswith("xsd")
        ]


def test_a_flaw_in_a_contained_selector_is_one_finding(release, tmp_path):
    copy = shutil.copytree(
        release("kbl/v24-sr1"), tmp_path / "kbl", copy_function=shutil.copyfile
    )
    before = set(brief(copy))
    edit(copy / "classes/harness.md", "| Components | 0..*", "| Components | x")
    assert set(brief(copy)) - before == {("bad-multiplicity", "Harness.Components")}


def test_the_worst_comes_first_and_a_flaw_of_the_whole_release_is_one_note(release):
    text = vecgen.audit(release("vec/v120")).to_text()
    assert text.startswith("uncontainable-class: 4 warnings.")
    assert "a TopologyZoneSpecification: no other class has a composition" in text
    assert "a TopologyZone: only TopologyZoneSpecification can hold it" in text

    result = vecgen.audit(release("vec/v202"))
    (note,) = [each for each in result.findings if each.rule == "unstated-openness"]
    assert note.severity == "note" and len(note.subjects) > 100
    assert not result.fails("warning")

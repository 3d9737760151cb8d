"""`vecgen validate` and `vecgen compare` on files of any release."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest
import yaml
from lxml import etree

import vecgen
from tests.support import (
    CASES,
    EXCERPT,
    HARNESS,
    OFFLINE,
    ROOT,
    cli,
)

MAIN = "kbl/vobes_sample_kbl24_ksk_main_harness.kbl"
BY_EXCERPT = {"release": "excerpt", "offline": True}


def verdicts(result):
    return {
        os.path.basename(file.file): (file.release, file.status)
        for file in result.files
    }


def rules(result):
    return [problem.rule for problem in result.problems]


def variant(folder, name, old="", new="", source=HARNESS):
    """Write a copy of a file with its first `old` replaced."""
    text = source.read_text("utf-8")
    assert old in text
    (folder / name).write_text(text.replace(old, new, 1), "utf-8")
    return folder / name


def misrouted(folder, name="broken.vec"):
    return variant(folder, name, "trunk to_lamp", "trunk lamp")


def test_each_real_file_is_judged_by_its_own_release(documents):
    result = vecgen.validate([documents, CASES / "releases"], **OFFLINE)
    assert verdicts(result) == {
        "LICENSE.harness-model": (None, "skipped"),
        "vobes_sample_kbl24_battery_plus_cable.kbl": ("kbl-2.3.sr1", "valid"),
        "vobes_sample_kbl24_generator_cable.kbl": ("kbl-2.3.sr1", "valid"),
        "vobes_sample_kbl24_ksk_main_harness.kbl": ("kbl-2.4.sr1", "invalid"),
        # It locates a box's connector, which the "ref to" of the XSD allows from 2.4.sr1 on.
        "vobes_sample_kbl24_mit_sicherungstraeger.kbl": ("kbl-2.4", "invalid"),
        "VEC113_sample.vec": ("vec-1.1.3", "valid"),
        "VEC120_sample.vec": ("vec-1.2.0", "valid"),
        "VEC200_sample.vec": ("vec-2.0.0", "valid"),
        "coroflex-ti-9-2611-35.vec": ("vec-2.1.0", "valid"),
        "multicore-snippet.xml": ("vec-1.2.0", "valid"),
        "routing-examples.vec": ("vec-2.1.0", "valid"),
        "free-text-content-1.2.2.vec": ("vec-1.2.2", "valid"),
        "multicore-1.1.3.vec": ("vec-1.1.3", "valid"),
        "nested-constraint-2.0.1.vec": ("vec-2.0.1", "valid"),
        "plain-2.2.0.vec": ("vec-2.2.0", "valid"),
        "says-1.1.3-is-2.1.0.vec": ("vec-1.1.3", "invalid"),
    }
    assert "assumed-release" not in rules(result)
    assert result.exit_status == 1


@pytest.mark.parametrize(
    ("stated", "release", "is_assumed"),
    [
        ("2.4", "kbl-2.4", False),
        ("2.4 SR-1", "kbl-2.4.sr1", False),
        ("KBL 2.5-sr1", "kbl-2.5.sr1", False),
        ("made by hand", "kbl-2.5.sr1", True),
        ("", "kbl-2.5.sr1", True),
        ("7.1", "kbl-2.5.sr1", True),
    ],
)
def test_a_kbl_version_is_free_text(tmp_path, stated, release, is_assumed):
    source = CASES / "compare" / "segment-100.kbl"
    old = etree.parse(source).getroot().get("version_id")
    path = variant(
        tmp_path, "a.kbl", f'version_id="{old}"', f'version_id="{stated}"', source
    )
    result = vecgen.validate(path, **OFFLINE)
    assert result.files[0].release == release
    assert rules(result) == ["assumed-release"] * is_assumed


def test_a_version_without_pages_gets_its_neighbour(tmp_path):
    path = variant(
        tmp_path, "a.vec", ">2.2.0<", ">1.2.1<", CASES / "releases/plain-2.2.0.vec"
    )
    result = vecgen.validate(path, **OFFLINE)
    assert verdicts(result) == {"a.vec": ("vec-1.2.2", "valid")}
    assert rules(result) == ["assumed-release"]


def test_without_a_usable_version_the_content_decides(tmp_path):
    path = variant(
        tmp_path, "a.vec", ">1.1.3<", ">ours<", CASES / "releases/multicore-1.1.3.vec"
    )
    assert verdicts(vecgen.validate(path, **OFFLINE)) == {
        "a.vec": ("vec-1.1.3", "valid")
    }


def test_a_stand_in_that_does_not_fit_is_no_judge(release):
    result = vecgen.validate(
        CASES / "releases/multicore-1.1.3.vec",
        releases=[release("vec/v210")],
        ref="main",
        offline=True,
    )
    assert rules(result) == ["release-missing"]
    assert result.exit_status == 2


def test_a_release_that_cannot_be_had_says_what_to_download(tmp_path):
    result = cli(
        "validate",
        HARNESS,
        "--offline",
        "--ref=main",
        "--releases",
        EXCERPT,
        VECGEN_CACHE=str(tmp_path),
    )
    assert result.returncode == 2
    assert "wiki/content/specifications/vec/v210" in result.stdout
    assert "--releases" in result.stdout


def test_a_release_is_fetched_when_a_file_needs_it(mirror):
    steps = []
    result = vecgen.validate(HARNESS, from_=mirror, progress=steps.append)
    assert verdicts(result) == {"harness.vec": ("vec-2.1.0", "valid")}
    assert [step.split()[0] for step in steps] == [
        "Validating",
        "Fetching",
        "Generating",
    ]
    steps.clear()
    assert not vecgen.validate(HARNESS, offline=True, progress=steps.append).fails()
    assert len(steps) == 1


def test_the_excerpt_says_what_it_is_when_told_to_judge():
    (problem,) = vecgen.validate(HARNESS, **BY_EXCERPT).problems
    assert problem.rule == "partial-release"
    assert "vecgen generate vec-2.1.0" in problem.message


def test_the_sample_is_valid_by_the_strict_schema_and_by_all_rules(schema_of):
    schema = schema_of("vec/v210", strict=True)
    schema.assertValid(etree.parse(HARNESS))
    assert vecgen.validate(HARNESS, strict=True, **OFFLINE).problems == ()


def test_the_fault_of_the_demo_passes_the_schema(tmp_path, schema_of):
    schema = schema_of("vec/v210", strict=True)
    schema.assertValid(etree.parse(misrouted(tmp_path)))


def test_the_text_has_one_entry_for_each_cause(documents):
    result = vecgen.validate(documents / MAIN, **OFFLINE)
    lines = result.to_text().splitlines()
    assert len(result.problems) == 26
    assert sum(": error: " in line for line in lines) == 3
    assert lines[0].endswith("invalid as kbl-2.4.sr1 (the file says '2.4 SR-1')")
    line = result.problems[0].line
    quoted = (documents / MAIN).read_text("utf-8").split("\n")[line - 1].strip()
    assert lines[2] == f"    {line} | {quoted}"


@pytest.mark.slow
@pytest.mark.skipif(
    sys.platform == "win32", reason="Windows has no pseudo-terminals of this kind"
)
def test_only_a_terminal_gets_colour(tmp_path):
    command = ["validate", str(misrouted(tmp_path)), "--release", "excerpt"]
    assert "\x1b" not in cli(*command).stdout
    ours, theirs = os.openpty()
    environment = {key: value for key, value in os.environ.items() if key != "NO_COLOR"}
    subprocess.run(
        [sys.executable, "-m", "vecgen", *command], stdout=theirs, env=environment
    )
    assert b"\x1b[1;31minvalid" in os.read(ours, 4096)
    os.close(ours)
    os.close(theirs)


def test_a_document_cannot_send_commands_to_the_terminal(tmp_path):
    path = variant(tmp_path, "a.vec", "<Exponent>2", "<Exponent>\x9b2J")
    assert "\x9b" not in vecgen.validate(path, **BY_EXCERPT).to_text()


def test_standard_input_is_a_file(tmp_path):
    result = subprocess.run(
        [
            sys.executable,
            "-m",
            "vecgen",
            "validate",
            "-",
            "--release=excerpt",
            "--format=json",
        ],
        input=misrouted(tmp_path).read_bytes(),
        capture_output=True,
    )
    assert result.returncode == 1
    assert json.loads(result.stdout)["files"] == [
        {"file": "<stdin>", "release": "vec-2.1.0", "status": "invalid"}
    ]


def test_an_archive_may_mix_standards(tmp_path):
    with zipfile.ZipFile(tmp_path / "mail.bin", "w") as archive:
        archive.write(HARNESS, "a.xml")
        archive.write(CASES / "compare/segment-100.kbl", "b.kbl")
        archive.writestr("note.txt", "hello")
    assert verdicts(vecgen.validate(tmp_path / "mail.bin", **OFFLINE)) == {
        "mail.bin!a.xml": ("vec-2.1.0", "valid"),
        "mail.bin!b.kbl": ("kbl-2.4.sr1", "valid"),
        "mail.bin!note.txt": (None, "skipped"),
    }


@pytest.mark.parametrize(
    ("content", "rule"),
    [
        ("<html/>", "unreadable-file"),
        ("", "malformed-xml"),
        ("\n<a", "malformed-xml"),
        (None, "unreadable-file"),
    ],
)
def test_what_cannot_be_checked_never_passes(tmp_path, content, rule):
    if content is not None:
        (tmp_path / "a.vec").write_text(content)
    result = vecgen.validate(tmp_path / "a.vec", ignore=["*"], **BY_EXCERPT)
    assert rules(result) == [rule]
    assert result.exit_status == 2


def test_an_empty_folder_is_no_pass(tmp_path):
    assert vecgen.validate(tmp_path, offline=True).exit_status == 2


def test_select_and_ignore_choose_the_rules(tmp_path):
    path = misrouted(tmp_path)
    assert vecgen.validate(path, select=["reference-*"], **BY_EXCERPT).fails()
    assert not vecgen.validate(path, select=["part-key"], **BY_EXCERPT).fails()
    assert not vecgen.validate(path, ignore=["reference-type"], **BY_EXCERPT).fails()
    with pytest.raises(vecgen.InputError, match='did you mean "part-key"'):
        vecgen.validate(path, select=["part-kee"], **BY_EXCERPT)


def test_a_baseline_hides_known_problems_though_lines_move(tmp_path, monkeypatch):
    path, baseline = misrouted(tmp_path), tmp_path / "known.json"
    assert not vecgen.validate(path, write_baseline=baseline, **BY_EXCERPT).fails()
    variant(tmp_path, path.name, "<VecVersion>", "\n\n<VecVersion>", path)
    monkeypatch.chdir(tmp_path)
    assert (
        vecgen.validate(path.name, baseline="known.json", **BY_EXCERPT).problems == ()
    )
    variant(tmp_path, path.name, "trunk to_horn", "trunk horn", path)
    assert rules(vecgen.validate(path, baseline=baseline, **BY_EXCERPT)) == [
        "reference-type"
    ]


def test_sarif_has_each_problem_at_its_line(tmp_path):
    path = misrouted(tmp_path)
    (run,) = json.loads(vecgen.validate(path, **BY_EXCERPT).to_sarif())["runs"]
    result = run["results"][-1]
    assert run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"] == "reference-type"
    line = result["locations"][0]["physicalLocation"]["region"]["startLine"]
    assert "trunk lamp" in path.read_text("utf-8").split("\n")[line - 1]


def test_an_overlay_adds_its_rules(tmp_path):
    overlay = tmp_path / "ours.yaml"
    rule = (
        "{from: PartVersion, kind: pattern, members: [partNumber], pattern: '[HW].*'}"
    )
    overlay.write_text(f"rules: {{our-number: {rule}}}")
    result = vecgen.validate(
        HARNESS, overlay=overlay, select=["our-number"], **BY_EXCERPT
    )
    assert rules(result) == ["partial-release", "our-number"]


@pytest.mark.slow
def test_a_damaged_cache_is_mended(tmp_path):
    command = ["validate", HARNESS, "--release", "excerpt"]
    first = cli(*command, VECGEN_CACHE=str(tmp_path))
    next(tmp_path.glob("bindings/*/_rules.py")).write_text("junk(")
    (tmp_path / "memos" / "standards.json").write_text("junk")
    assert cli(*command, VECGEN_CACHE=str(tmp_path)).stdout == first.stdout
    assert first.returncode == 0


@pytest.fixture
def fleet(tmp_path):
    for number in range(3):
        shutil.copy(HARNESS, tmp_path / f"good{number}.vec")
        misrouted(tmp_path, f"bad{number}.vec")
    return tmp_path


def test_processes_and_threads_give_what_one_does(fleet):
    alone = vecgen.validate(fleet, **BY_EXCERPT)
    assert [file.status for file in alone.files] == ["invalid"] * 3 + ["valid"] * 3
    assert (
        cli("validate", fleet, "--release=excerpt", "--jobs=2").stdout
        == alone.to_text()
    )
    with ThreadPoolExecutor(3) as threads:
        assert vecgen.validate(fleet, executor=threads, **BY_EXCERPT) == alone


@pytest.mark.slow
def test_a_fleet_runs_on_dask(fleet):
    from distributed import Client, LocalCluster

    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    )
    with cluster, Client(cluster) as client:
        result = vecgen.validate(fleet, executor=client.get_executor(), **BY_EXCERPT)
    assert result == vecgen.validate(fleet, **BY_EXCERPT)


def test_the_pre_commit_hook_refuses_a_bad_file(tmp_path):
    hooks = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text("utf-8"))
    (hook,) = [hook for hook in hooks if hook["id"] == "vecgen-validate"]
    command = hook["entry"].split()[1:]
    assert cli(*command, "--release=excerpt", HARNESS).returncode == 0
    assert cli(*command, "--release=excerpt", misrouted(tmp_path)).returncode == 1


def test_the_project_and_the_environment_name_folders_of_releases(tmp_path, release):
    folder = release("vec/v210")
    assert (
        cli("validate", HARNESS, "--offline", VECGEN_RELEASES=str(folder)).returncode
        == 0
    )
    (tmp_path / "pyproject.toml").write_text(
        f"[tool.vecgen]\nreleases = ['{folder}']\noffline = true"
    )
    assert cli("validate", HARNESS, cwd=tmp_path).returncode == 0
    assert cli("fetch", "vec-2.1.0", cwd=tmp_path).stdout == f"{folder}\n"


@pytest.mark.slow
@pytest.mark.parametrize(
    "command",
    [
        ["generate"],
        ["model"],
        ["audit"],
        ["fetch"],
        ["diff", "vec-9.1.1"],
        ["crosswalk", "vec-9.1.1"],
    ],
    ids=lambda command: command[0],
)
def test_no_command_fetches_when_offline(tmp_path, command):
    result = cli(
        *command, "vec-9.1.1", "--offline", "--releases", tmp_path, cwd=tmp_path
    )
    assert result.returncode == 2
    assert "download the folder" in result.stderr


def test_a_schema_made_of_the_excerpt_is_not_taken_for_the_release(
    tmp_path, monkeypatch
):
    monkeypatch.setenv("VECGEN_CACHE", str(tmp_path / "cache"))
    (folder,) = vecgen.generate(EXCERPT, tmp_path / "out", targets=["xsd"]).folders
    assert {found.source for found in vecgen.releases(releases=[folder])} == {
        "built-in"
    }


def test_compare_finds_a_changed_length():
    a, b = (CASES / "compare" / f"segment-{length}.kbl" for length in (100, 900))
    assert [item.status for item in vecgen.compare(a, b, **OFFLINE)] == ["conflict"]
    assert not vecgen.compare(a, a, **OFFLINE).fails()


def test_compare_takes_two_releases_but_not_two_standards(documents):
    old, new = documents / "vec/VEC113_sample.vec", documents / "vec/VEC200_sample.vec"
    result = vecgen.compare(old, new, **OFFLINE)
    assert result.release == "vec-2.0.0"
    assert not result.fails()
    with pytest.raises(vecgen.InputError, match="cannot be compared"):
        vecgen.compare(old, CASES / "compare/segment-100.kbl", **OFFLINE)


def test_a_file_is_unchanged_against_its_conversion(tmp_path):
    old, new = CASES / "releases/multicore-1.1.3.vec", tmp_path / "new.vec"
    assert vecgen.convert(old, new, to="vec-2.1.0", **OFFLINE).written
    statuses = {item.status for item in vecgen.compare(new, old, **OFFLINE)}
    assert statuses - {"consistent"} == {"unchanged"}


def test_compare_names_what_keeps_a_file_from_converting(tmp_path):
    old = variant(
        tmp_path,
        "old.vec",
        "</vec:VecContent>",
        '<PartVersion id="part"><CompanyName>A</CompanyName><PartNumber>1</PartNumber>'
        "<PartVersion>1</PartVersion><PrimaryPartType>Wire</PrimaryPartType>"
        "<PreferredUseCase>Doors</PreferredUseCase></PartVersion></vec:VecContent>",
        CASES / "releases/multicore-1.1.3.vec",
    )
    with pytest.raises(vecgen.InputError, match="languageCode.*vecgen convert"):
        vecgen.compare(old, HARNESS, **OFFLINE)


def test_the_compare_command_exits_1_on_a_conflict(tmp_path):
    changed = variant(tmp_path, "b.vec", ">0.75<", ">1.5<")
    result = cli("compare", HARNESS, changed, "--release=excerpt")
    assert result.returncode == 1
    assert "0.75 mm² != 1.5 mm²" in result.stdout

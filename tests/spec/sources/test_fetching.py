import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import vecgen
from tests.support import EXCERPT, cli, commit_all, edit, git, snapshot
from vecgen.spec.sources.git import Checkout

pytestmark = pytest.mark.slow

PAGE = "wiki/content/specifications/vec/v210/classes/partversion.md"


def test_fetch_prints_where_the_release_alone_lies_and_names_the_commit(mirror):
    result = cli("fetch", "vec-2.1.0", "--from", mirror.as_uri())
    assert snapshot(Path(result.stdout.strip())) == snapshot(EXCERPT)
    assert git(mirror, "rev-parse", "HEAD") in result.stderr
    assert not list((mirror.parent / "cache").rglob("0.md"))


def test_a_cached_release_needs_neither_repository_nor_git(mirror, tmp_path):
    first = cli("generate", "vec-2.1.0", "--from", "mirror", "-o", ".", cwd=tmp_path)
    shutil.rmtree(mirror)
    for flags in (["--from", mirror], []):
        again = cli("generate", "vec-2.1.0", "-o", ".", *flags, cwd=tmp_path, PATH="")
        assert (first.returncode, again.returncode) == (0, 0)
    assert (tmp_path / "vec-2.1.0/python/vec_2_1_0/__init__.py").is_file()


@pytest.mark.parametrize(
    "name, title",
    [("vec-1.1.2", "Old"), ("kbl-2.5.sr1", "Wire"), ("KBL-2.5-SR1", "Wire")],
)
def test_a_name_finds_its_folder(mirror, name, title):
    assert title in vecgen.model(name, from_=mirror).one().by_name


@pytest.mark.parametrize("name", ["vec-9.9.9", "vec-2.10", "xyz-1"])
def test_an_unknown_release_lists_those_that_exist(mirror, name):
    with pytest.raises(
        vecgen.InputError,
        match=f"no release {name}; it has kbl-2.5.sr1, vec-1.1.2, vec-2.1.0$",
    ):
        vecgen.fetch(name, from_=mirror)


@pytest.mark.parametrize("way", ["commit", "short", "tag"])
def test_a_ref_pins_a_commit(mirror, way):
    commit = git(mirror, "rev-parse", "HEAD")
    git(mirror, "tag", "-m", "old", "old")
    edit(mirror / PAGE, "partNumber", "partNo")
    head = commit_all(mirror)
    pinned = vecgen.fetch(
        "vec-2.1.0",
        from_=mirror,
        ref={"commit": commit, "short": commit[:8], "tag": "old"}[way],
    )
    assert (pinned.commit, vecgen.fetch("vec-2.1.0", from_=mirror).commit) == (
        commit,
        head,
    )
    assert snapshot(pinned.path) == snapshot(EXCERPT)


def test_refresh_follows_the_branch(mirror):
    first = vecgen.fetch("vec-2.1.0", from_=mirror).commit
    edit(mirror / PAGE, "partNumber", "partNo")
    head = commit_all(mirror)
    assert [
        vecgen.fetch("vec-2.1.0", from_=mirror, refresh=refresh).commit
        for refresh in (False, True)
    ] == [first, head]


@pytest.mark.parametrize(
    "flags, environment, message",
    [
        (["--from", "nowhere"], {}, "cannot fetch vec-2.1.0 from"),
        (["--from", "mirror"], {"PATH": ""}, "needs git"),
        (
            ["--from", "mirror", "--ref", "nothing"],
            {},
            'no commit, branch or tag "nothing"',
        ),
        (
            ["--from", "mirror", "--ref", "abcdef12"],
            {},
            'no commit, branch or tag "abcdef12"',
        ),
        (["--from", "mirror", "--ref=--all"], {}, "cannot name"),
        (["--from", "file://me:secret@/nowhere"], {}, "from file:///nowhere"),
    ],
)
def test_a_failure_is_one_plain_line(mirror, flags, environment, message):
    result = cli("fetch", "vec-2.1.0", *flags, cwd=mirror.parent, **environment)
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert message in result.stderr
    assert "secret" not in result.stderr


def test_an_interrupted_fetch_leaves_nothing(mirror, monkeypatch):
    real = Checkout.materialize

    def interrupted(self, folder):
        real(self, folder)
        raise KeyboardInterrupt

    monkeypatch.setattr(Checkout, "materialize", interrupted)
    with pytest.raises(KeyboardInterrupt):
        vecgen.fetch("vec-2.1.0", from_=mirror)
    assert snapshot(mirror.parent / "cache") == {}


@pytest.mark.parametrize("victim", ["classes/partversion.md", "../fetched.json"])
def test_a_damaged_release_is_fetched_again(mirror, victim):
    (vecgen.fetch("vec-2.1.0", from_=mirror).path / victim).write_text("[")
    again = vecgen.fetch("vec-2.1.0", from_=mirror)
    assert again.downloaded
    assert snapshot(again.path) == snapshot(EXCERPT)


def test_two_fetches_at_once_download_once(mirror):
    with ThreadPoolExecutor() as pool:
        results = list(
            pool.map(lambda _: cli("fetch", "vec-2.1.0", "--from", mirror), range(3))
        )
    assert sorted(result.stderr.split()[1] for result in results) == [
        "cached",
        "cached",
        "fetched",
    ]


def test_a_fetch_from_a_commit_hook_leaves_the_users_repository_alone(
    mirror, monkeypatch
):
    before = snapshot(mirror)
    monkeypatch.setenv("GIT_DIR", str(mirror / ".git"))
    monkeypatch.setenv("GIT_INDEX_FILE", str(mirror / ".git" / "index"))
    assert snapshot(vecgen.fetch("vec-2.1.0", from_=mirror).path) == snapshot(EXCERPT)
    assert snapshot(mirror) == before


@pytest.mark.parametrize(
    "setting",
    [
        "core.sparseCheckoutCone=true",
        "core.sparseCheckoutCone=true index.sparse=true",
        "init.defaultObjectFormat=sha256",
        "init.templateDir={folder}",
        "core.attributesFile={folder}/info/attributes",
        "core.autocrlf=true core.eol=crlf",
        "remote.origin.url={folder}",
    ],
)
def test_the_users_git_settings_do_not_change_a_fetch(
    mirror, tmp_path, monkeypatch, setting
):
    template = tmp_path / "template"
    (template / "info").mkdir(parents=True)
    (template / "info" / "attributes").write_text("*.md text eol=crlf\n")
    for pair in setting.split():
        key, value = pair.split("=")
        git(
            tmp_path,
            "config",
            "--file",
            "gitconfig",
            key,
            value.format(folder=template),
        )
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(tmp_path / "gitconfig"))
    assert snapshot(vecgen.fetch("vec-2.1.0", from_=mirror).path) == snapshot(EXCERPT)


@pytest.mark.parametrize(
    "variable, value",
    [
        ("GIT_DEFAULT_HASH", "sha256"),
        ("GIT_ICASE_PATHSPECS", "1"),
        ("GIT_GLOB_PATHSPECS", "1"),
        ("GIT_NO_LAZY_FETCH", "1"),
        ("GIT_CONFIG", "elsewhere"),
    ],
)
def test_the_users_git_variables_do_not_change_a_fetch(
    mirror, monkeypatch, variable, value
):
    monkeypatch.setenv(variable, value)
    assert snapshot(vecgen.fetch("vec-2.1.0", from_=mirror).path) == snapshot(EXCERPT)


@pytest.mark.parametrize(
    "protocol, ref_length", [("2", 0), ("0", 0), ("2", 8), ("2", 64)]
)
def test_a_mirror_may_use_sha256(mirror, tmp_path, monkeypatch, protocol, ref_length):
    other = shutil.copytree(mirror / "wiki", tmp_path / "other" / "wiki").parent
    git(other, "init", "--object-format=sha256")
    commit = commit_all(other)
    git(tmp_path, "config", "--file", "gitconfig", "protocol.version", protocol)
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(tmp_path / "gitconfig"))
    fetched = vecgen.fetch("vec-2.1.0", from_=other, ref=commit[:ref_length] or None)
    assert fetched.commit == commit
    assert snapshot(fetched.path) == snapshot(EXCERPT)


def test_a_missing_repository_is_not_blamed_on_the_ref(mirror):
    with pytest.raises(vecgen.InputError, match="cannot fetch"):
        vecgen.fetch("vec-2.1.0", from_=mirror / "nowhere", ref="main")


def test_a_folder_without_a_readable_page_proves_no_version(mirror):
    classes = mirror / "wiki/content/specifications/vec/v2100/classes"
    classes.mkdir(parents=True)
    (classes / "notes.txt").write_text("version: 2.10.0")
    commit_all(mirror)
    with pytest.raises(vecgen.InputError, match=r"no release vec-2\.10\.0"):
        vecgen.fetch("vec-2.10.0", from_=mirror)
    (classes / "part.md").write_text("version: 2.10.0")
    commit_all(mirror)
    assert vecgen.fetch("vec-2.10.0", from_=mirror).downloaded

"""The hooks, started as pre-commit starts them: at the top of the repository."""

from pathlib import Path

import pytest
import yaml

from tests.support import ROOT, class_page, cli, copy_excerpt, edit, git, write_pages

pytestmark = pytest.mark.slow

HOOKS = {
    hook["id"].removeprefix("vecgen-"): hook["entry"].split()[1:]
    for hook in yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text("utf-8"))
    # The hook that validates documents needs no project.
    if hook.get("always_run")
}


def add_project(folder, source="pages"):
    copy_excerpt(folder / "pages")
    (folder / "pyproject.toml").write_text(
        f'[tool.vecgen]\nsource = "{source}"\npython-dir = "vec"\n'
    )


def test_the_hooks_serve_every_project_that_git_does_not_ignore(tmp_path):
    git(tmp_path, "init")
    (tmp_path / "pyproject.toml").write_text("[tool.other]\n")
    (tmp_path / ".gitignore").write_text("build/\n")
    add_project(tmp_path / "build/copy", source="gone")
    add_project(tmp_path / "libs/first")
    add_project(tmp_path / "second")

    assert cli(*HOOKS["generate"], cwd=tmp_path).returncode == 0
    assert (tmp_path / "second/vec/__init__.py").is_file()
    assert not (tmp_path / "generated").exists()
    assert cli(*HOOKS["check"], cwd=tmp_path).returncode == 0
    assert cli(*HOOKS["audit"], cwd=tmp_path).returncode == 0

    page = tmp_path / "libs/first/pages/classes/itemequivalence.md"
    edit(page, "Who makes", "Who has made")
    stale = cli(*HOOKS["check"], cwd=tmp_path)
    assert stale.returncode == 1
    assert f"{Path('libs/first/vec/pdm.py')}: differs" in stale.stdout

    flawed = class_page("A", attributes=[("b", "String", "2..1")], version="2.1.0")
    write_pages(page.parent, flawed)
    assert cli(*HOOKS["audit"], cwd=tmp_path).returncode == 1
    assert "2 projects" in cli(*HOOKS["audit"], "--format=json", cwd=tmp_path).stderr


def test_without_git_virtual_environments_are_passed_over(tmp_path):
    add_project(tmp_path / "library")
    add_project(tmp_path / "env/lib", source="gone")
    (tmp_path / "env/pyvenv.cfg").touch()
    result = cli(*HOOKS["check"], cwd=tmp_path)
    assert result.returncode == 1
    assert f"{Path('library/vec/__init__.py')}: missing" in result.stdout


@pytest.mark.parametrize("hook", HOOKS)
def test_a_hook_without_configuration_fails_and_says_why(tmp_path, hook):
    result = cli(*HOOKS[hook], cwd=tmp_path)
    assert result.returncode == 2
    assert "has a [tool.vecgen] table" in result.stderr
    assert list(tmp_path.iterdir()) == []


def test_a_source_among_the_hooks_arguments_needs_no_configuration(pages, tmp_path):
    assert cli(*HOOKS["audit"], pages, cwd=tmp_path).returncode == 0

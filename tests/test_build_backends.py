"""The recipes of docs/guides/build-step.md, each taken from the page and run with the real backend."""

import os
import re
import shutil
import sysconfig
import tarfile
import zipfile

import pytest

from tests.support import ROOT, cli, edit, git, run, snapshot

# The tests share the project with committed bindings, so one worker should run them all.
pytestmark = [pytest.mark.xdist_group("build-backends"), pytest.mark.slow]

RELEASE = "kbl-2.3.sr1"
"""Takes the place of the page's release, since it is the quickest to generate."""

PROJECT = '[project]\nname = "mylib"\nversion = "1.0"\nrequires-python = ">=3.11"\n'

USE = """
import importlib.util, sys
sys.path.insert(0, sys.argv[1])
assert importlib.util.find_spec("vecgen") is None
from mylib import vec
unit = vec.Unit(si_unit_name=vec.SIUnitName.METRE)
print(vec.from_dict(vec.to_dict(unit)).si_unit_name.value)
"""


def blocks(heading, language):
    """The code blocks of one section of the page."""
    page = (ROOT / "docs/guides/build-step.md").read_text("utf-8")
    page = page.replace("vec-2.1.0", RELEASE)
    page = page.replace(" @ git+<address of this repository>@<commit>", "")
    section = page.split(f"# {heading}\n")[1].partition("\n## ")[0]
    return re.findall(rf"(?s)```{language}\n(.*?)```", section)


def new_project(folder, tables):
    (folder / "src/mylib").mkdir(parents=True)
    (folder / "src/mylib/__init__.py").write_text("")
    (folder / "pyproject.toml").write_text(PROJECT + tables)
    git(folder, "init")
    return folder


def run_commands(block, folder):
    for line in block.splitlines():
        command, _, output = line.partition("#")[0].partition(">")
        program, *arguments = command.split()
        if program == "git":
            git(folder, *arguments)
        else:
            assert program == "vecgen"
            result = cli(*arguments, cwd=folder)
            assert result.returncode == 0, result.stdout + result.stderr
            if output:
                (folder / output.strip()).write_text(result.stdout, "utf-8")


def build(folder, kind):
    # uv's backend looks for its program on the PATH.
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
    result = run("-m", "build", "--no-isolation", f"--{kind}", folder, PATH=path)
    assert result.returncode == 0, result.stdout + result.stderr
    (built,) = (folder / "dist").iterdir()
    return built


def check_the_wheel_from_the_sdist(project, tmp_path):
    with tarfile.open(build(project, "sdist")) as archive:
        # Python before 3.11.4 has no filters.
        archive.extraction_filter = getattr(tarfile, "data_filter", None)
        archive.extractall(tmp_path / "unpacked")
    unpacked = tmp_path / "unpacked/mylib-1.0"
    # Whoever builds from an sdist may not have the source of the bindings.
    edit(unpacked / "pyproject.toml", RELEASE, "missing")
    wheel = build(unpacked, "wheel")
    assert wheel.name == "mylib-1.0-py3-none-any.whl"

    site = tmp_path / "site"
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(site)
    assert b"Requires-Dist" not in (site / "mylib-1.0.dist-info/METADATA").read_bytes()
    generated = snapshot(project / "src/mylib/vec")
    del generated[".vecgen.json"]
    assert generated.items() <= snapshot(site / "mylib/vec").items()

    # -I and -S hide vecgen, and all else that is installed here.
    used = run("-I", "-S", "-B", "-c", USE, site)
    assert used.stdout + used.stderr == "metre\n"


@pytest.mark.parametrize(
    "backend, script", [("setuptools", "setup.py"), ("PDM", "pdm_build.py")]
)
def test_a_backend_with_hooks_generates_the_bindings(backend, script, tmp_path):
    (build_system,) = blocks(backend, "toml")
    (config,) = blocks("vecgen as a build step", "toml")
    tables = build_system + config + "offline = true\n"
    project = new_project(tmp_path / "project", tables)
    (project / script).write_text(blocks(backend, "python")[0])
    (project / ".gitignore").write_text("/src/mylib/vec/\n")
    check_the_wheel_from_the_sdist(project, tmp_path)


@pytest.fixture(scope="module")
def committed(tmp_path_factory):
    """A project with committed bindings and no backend yet. Only read it."""
    (config,) = blocks("Committed bindings", "toml")
    project = new_project(tmp_path_factory.mktemp("committed"), config)
    for block in blocks("Committed bindings", "sh"):
        run_commands(block, project)
    return project


@pytest.mark.parametrize("backend", ["Poetry", "uv"])
def test_another_backend_ships_the_committed_bindings(backend, committed, tmp_path):
    project = shutil.copytree(committed, tmp_path / "project")
    (build_system,) = blocks("Poetry and uv", "toml")
    if backend == "Poetry":
        build_system = re.sub(r'"[^"]*"(\]?) *# or ("[^"]*")', r"\2\1", build_system)
    assert backend.lower() in build_system.partition("#")[0]
    edit(project / "pyproject.toml", "[project]", build_system + "[project]")
    check_the_wheel_from_the_sdist(project, tmp_path)


def test_the_check_passes_in_a_clone_on_a_machine_with_the_pages(
    committed, release, tmp_path
):
    git(committed, "checkout-index", "--all", f"--prefix={tmp_path.as_posix()}/")
    pages = str(release("kbl/v23-sr1"))
    result = cli("generate", "--check", cwd=tmp_path, VECGEN_RELEASES=pages)
    assert result.returncode == 0, result.stdout + result.stderr

import codecs
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import vecgen
from tests.support import ROOT, cli, edit, import_package, rendered_files, run, snapshot
from vecgen.codegen import run_cache as runs
from vecgen.spec import load_model as loading


@pytest.fixture
def project(pages, tmp_path):
    (tmp_path / "pyproject.toml").write_text(
        '[project]\nname = "x"\n\n[tool.vecgen]\nsource = "pages"\npython-dir = "src/x/vec"\n'
    )
    return tmp_path


@pytest.fixture
def parses(monkeypatch, tmp_path):
    """Grows with each run that had to read the pages."""
    calls, real = [], loading.load_models
    monkeypatch.setenv("VECGEN_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(
        loading, "load_models", lambda inputs: calls.append(inputs) or real(inputs)
    )
    return calls


@pytest.mark.slow
def test_the_configuration_serves_from_any_folder_of_the_project(project):
    assert cli("generate", cwd=project / "pages").returncode == 0
    assert import_package(project / "src/x/vec").PartVersion
    assert not list(project.rglob("generated"))


@pytest.mark.slow
def test_flags_overrule_the_configuration(project):
    assert cli("generate", "--target", "xsd", "-o", "out", cwd=project).returncode == 0
    assert [path.name for path in (project / "out/vec-2.1.0").iterdir()] == ["xsd"]
    assert (
        cli("generate", ROOT / "spec_pages", "-o", "trial", cwd=project).returncode == 0
    )
    assert (project / "trial/vec-2.1.0/python").is_dir()
    assert not (project / "src").exists()


@pytest.mark.parametrize(
    "line, message",
    [
        ('target = ["xsd"]', 'did you mean "targets"?'),
        ('targets = "xsd"', "list of strings"),
        ("targets = [1]", "list of strings"),
        ("ref = 7", "must be a string"),
        ('ref = ""', "must be a string that is not empty"),
        ('pages-only = "yes"', "true or false"),
        ("overlay = ", "not TOML"),
    ],
)
def test_a_wrong_setting_is_an_error_with_its_line(project, line, message):
    number = edit(project / "pyproject.toml", "python-dir", f"{line}\npython-dir")
    with pytest.raises(vecgen.InputError, match=f"pyproject.toml:{number}: ") as caught:
        vecgen.read_config(project)
    assert message in str(caught.value)


def test_a_project_file_that_is_no_text_is_an_error(tmp_path):
    (tmp_path / "pyproject.toml").write_bytes(codecs.BOM_UTF8 + b"\xff")
    with pytest.raises(vecgen.InputError, match="pyproject.toml:1: "):
        vecgen.read_config(tmp_path)


def test_python_dir_keeps_a_users_own_files(project):
    (project / "src/x/vec").mkdir(parents=True)
    (project / "src/x/vec/__init__.py").write_bytes(b"mine = 1\n")
    result = cli("generate", cwd=project)
    assert result.returncode == 2
    assert snapshot(project / "src") == {"x/vec/__init__.py": b"mine = 1\n"}


@pytest.mark.slow
def test_check_shows_what_is_stale_and_writes_nothing(project):
    assert cli("generate", "--check", cwd=project).returncode == 1
    assert not (project / "src").exists()
    cli("generate", cwd=project)
    assert cli("generate", "--check", cwd=project).returncode == 0
    (project / "src/x/vec/py.typed").unlink()
    edit(project / "pages/classes/itemequivalence.md", "Who makes", "Who has made")
    before = snapshot(project)
    result = cli("generate", "--check", cwd=project)
    assert (result.returncode, snapshot(project)) == (1, before)
    assert result.stdout.splitlines()[:-1] == [
        f"{Path('src/x/vec/pdm.py')}: differs",
        f"{Path('src/x/vec/py.typed')}: missing",
    ]


def test_a_run_with_nothing_to_do_reads_no_page_and_repeats_its_warnings(
    pages, tmp_path, parses
):
    (pages / "classes/creation.md").unlink()
    first = vecgen.generate(pages, tmp_path / "out")
    times = [path.stat().st_mtime_ns for path in first.files]
    second = vecgen.generate(pages, tmp_path / "out")
    assert (len(parses), second.stale, second.files) == (1, False, first.files)
    assert second.findings == first.findings != ()
    assert [path.stat().st_mtime_ns for path in first.files] == times
    vecgen.generate(pages, tmp_path / "out", cache=False)
    assert len(parses) == 2


@pytest.mark.slow
@pytest.mark.parametrize(
    "victim",
    [
        "pages/classes/partversion.md",
        "overlay.yaml",
        "own/python/class.py.jinja",
        "pages/vec_2.1.0.xsd",
        "out/vec-2.1.0/xsd/vec_2.1.0.xsd",
        "cache/runs/*",
    ],
)
def test_a_change_to_any_input_or_output_is_noticed(pages, tmp_path, parses, victim):
    shutil.copytree(ROOT / "templates/python", tmp_path / "own/python")
    shutil.copy(ROOT / "generated/vec-2.1.0/xsd/vec_2.1.0.xsd", pages)
    (tmp_path / "overlay.yaml").write_text("format: 1\n")
    for _ in range(2):
        vecgen.generate(
            pages,
            tmp_path / "out",
            targets=["xsd"],
            overlay=tmp_path / "overlay.yaml",
            templates=tmp_path / "own",
        )
        with next(tmp_path.glob(victim)).open("a") as file:
            file.write("\n")
    assert len(parses) == 2


def test_another_version_of_vecgen_or_black_is_noticed(
    pages, tmp_path, parses, monkeypatch
):
    vecgen.generate(pages, tmp_path / "out", targets=["xsd"])
    monkeypatch.setattr(runs, "__version__", "99")
    vecgen.generate(pages, tmp_path / "out", targets=["xsd"])
    assert len(parses) == 2
    (tmp_path / "libraries/black-99.dist-info").mkdir(parents=True)
    monkeypatch.syspath_prepend(tmp_path / "libraries")
    vecgen.generate(pages, tmp_path / "out", targets=["xsd"])
    assert len(parses) == 3


def test_a_changed_image_matters_only_to_a_target_that_shows_it(
    pages, tmp_path, parses
):
    for _ in range(2):
        for target in ("xsd", "docs"):
            vecgen.generate(pages, tmp_path / "out", targets=[target])
        with next(pages.rglob("*.png")).open("ab") as image:
            image.write(b"more")
    assert len(parses) == 3


@pytest.mark.slow
def test_a_run_with_nothing_to_do_imports_no_parser_and_no_jinja(tmp_path):
    code = "import sys, vecgen.cli.main; vecgen.generate(); print(*sys.modules)"
    heavy = {"bs4", "jinja2", "lxml", "markdown_it", "yaml", "vecgen.spec.link"}
    assert "jinja2" in run("-c", code, cwd=tmp_path).stdout.split()
    modules = set(run("-c", code, cwd=tmp_path).stdout.split())
    assert "vecgen.codegen.targets" in modules
    assert modules & heavy == set()


@pytest.mark.slow
def test_a_cache_that_cannot_be_written_costs_only_time(tmp_path):
    (tmp_path / "file").touch()
    assert (
        cli("generate", cwd=tmp_path, VECGEN_CACHE=str(tmp_path / "file")).returncode
        == 0
    )


@pytest.mark.slow
def test_runs_at_once_on_one_folder_leave_it_whole(tmp_path):
    with ThreadPoolExecutor() as pool:
        results = list(
            pool.map(lambda _: cli("generate", cwd=tmp_path).returncode, range(3))
        )
    assert results == [0, 0, 0]
    assert rendered_files(tmp_path / "generated") == rendered_files(ROOT / "generated")
    assert cli("generate", "--check", "--no-cache", cwd=tmp_path).returncode == 0


@pytest.fixture
def template(tmp_path):
    (tmp_path / "own/python").mkdir(parents=True)
    return shutil.copy(
        ROOT / "templates/python/class.py.jinja", tmp_path / "own/python/class.py.jinja"
    )


@pytest.mark.slow
def test_one_template_can_be_replaced_and_black_formats_the_result(
    pages, tmp_path, template
):
    with template.open("a") as file:
        file.write("    def  spec_name( self ) : return '{{ type.classifier.name }}'\n")
    vecgen.generate(pages, python_dir=tmp_path / "vec", templates=tmp_path / "own")
    assert (
        import_package(tmp_path / "vec").VecContent(vec_version="2.1.0").spec_name()
        == "VecContent"
    )
    # The runtime below them is a copy of our own source, which `make lint` checks.
    modules = (tmp_path / "vec").glob("*.py")
    assert run("-m", "black", "--check", *modules).returncode == 0


@pytest.mark.parametrize(
    "wrong", ["{% if %}", "{{ type.nothing }}", "{{ 1 / 0 }}", "def ("]
)
def test_a_broken_template_gets_its_file_and_line(pages, tmp_path, template, wrong):
    line = edit(template, "{{ type.code }}", f"{wrong}\n{{{{ type.code }}}}")
    with pytest.raises(
        vecgen.InputError, match=f"class.py.jinja:{line}: broken template"
    ):
        vecgen.generate(pages, python_dir=tmp_path / "vec", templates=tmp_path / "own")
    assert not (tmp_path / "vec").exists()


def test_a_template_that_gives_no_schema_is_broken_too(pages, tmp_path):
    own = shutil.copytree(ROOT / "templates/xsd", tmp_path / "own/xsd")
    line = edit(
        own / "complex_type.xsd.jinja",
        "  </xs:complexType>",
        "<xs:oops/>\n  </xs:complexType>",
    )
    with pytest.raises(
        vecgen.InputError, match=f"complex_type.xsd.jinja:{line}: broken template"
    ):
        vecgen.generate(
            pages, tmp_path / "out", targets=["xsd"], templates=tmp_path / "own"
        )


def test_another_spelling_of_the_configured_source_keeps_its_settings(project):
    edit(project / "pyproject.toml", "python-dir", 'schemas = ["gone.xsd"]\npython-dir')
    assert "gone.xsd: cannot be read" in cli("generate", "./pages/", cwd=project).stderr


@pytest.mark.slow
def test_examples_import_the_package_from_where_it_lies(project):
    (project / "src/x").mkdir(parents=True)
    (project / "src/x/__init__.py").touch()
    cli("generate", "--target", "docs", cwd=project)
    assert "import x.vec as vec" in (
        project / "generated/vec-2.1.0/docs/types/PartVersion.md"
    ).read_text("utf-8")


def test_a_damaged_manifest_costs_no_file_of_the_user_and_leaves_none_of_ours(
    pages, tmp_path
):
    home = tmp_path / "vec"
    vecgen.generate(pages, python_dir=home)
    (home / ".vecgen.json").write_text("<<<<<<< HEAD")
    (home / "unions.py").write_text("mine = 1")
    with pytest.raises(vecgen.InputError, match="did not write this file"):
        vecgen.generate(ROOT / "spec_pages/demo-clause", python_dir=home)
    (home / "unions.py").unlink()
    vecgen.generate(ROOT / "spec_pages/demo-clause", python_dir=home)
    assert not (home / "pdm.py").exists()


def test_a_terminated_run_puts_the_earlier_output_back(pages, tmp_path):
    vecgen.generate(pages, python_dir=tmp_path / "vec")
    before = snapshot(tmp_path / "vec")
    code = """
import os, signal
from vecgen.cli.main import main
real = os.replace
os.replace = lambda old, new: (real(old, new), str(new).endswith("_binding.py") and signal.raise_signal(signal.SIGTERM))
main()"""
    result = run(
        "-c",
        code,
        "generate",
        ROOT / "spec_pages/demo-clause",
        "--python-dir",
        tmp_path / "vec",
        cwd=tmp_path,
    )
    assert (result.returncode, snapshot(tmp_path / "vec")) == (143, before)

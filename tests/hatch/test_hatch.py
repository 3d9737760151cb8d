import shutil
import tarfile
import zipfile

import pytest

from tests.support import HARNESS, ROOT, cli, copy_excerpt, edit, pip_install, run

pytestmark = pytest.mark.slow

USE = """
from part_list import documents_by_part, vec
part = vec.PartVersion(company_name="A", part_number="P", part_version="1", primary_part_type=vec.PrimaryPartType.WIRE)
sheet = vec.DocumentVersion(company_name="A", document_number="D", document_version="1", referenced_part=[part])
content = vec.VecContent(vec_version="2.1.0", part_version=[part], document_version=[sheet])
print(documents_by_part(vec.loads(vec.dumps(content))))
"""


@pytest.fixture
def library(tmp_path, mirror):
    folder = shutil.copytree(
        ROOT / "examples" / "part-list",
        tmp_path / "library",
        ignore=shutil.ignore_patterns("vec"),
    )
    edit(
        folder / "pyproject.toml",
        "[tool.vecgen]\n",
        '[tool.vecgen]\nfrom = "../mirror"\n',
    )
    return folder


def build(folder, kind):
    result = run("-m", "build", "--no-isolation", f"--{kind}", folder)
    assert result.returncode == 0, result.stdout + result.stderr
    return next((folder / "dist").glob("*.whl" if kind == "wheel" else "*.tar.gz"))


def install_and_use(site, *what, code=USE):
    pip_install(site, *what)
    # -S hides vecgen, and all else that is installed here.
    used = run(
        "-S", "-c", f"import site; site.addsitedir({str(site)!r})\n{code}", cwd=site
    )
    return used.stdout + used.stderr


def test_the_wheel_holds_the_bindings_and_does_not_need_vecgen(library, tmp_path):
    wheel = build(library, "wheel")
    with zipfile.ZipFile(wheel) as archive:
        assert b"Requires-Dist" not in archive.read("part_list-1.0.dist-info/METADATA")
        assert len(archive.namelist()) == len(set(archive.namelist()))
    shutil.rmtree(library / "src")
    assert install_and_use(tmp_path / "site", wheel) == "{'P': ['D']}\n"


def test_an_sdist_builds_without_the_pages(library, mirror, tmp_path):
    with tarfile.open(build(library, "sdist")) as archive:
        # Python before 3.11.4 has no filters.
        archive.extraction_filter = getattr(tarfile, "data_filter", None)
        archive.extractall(tmp_path / "unpacked")
    for gone in (mirror, tmp_path / "cache"):
        shutil.rmtree(gone)
    wheel = build(tmp_path / "unpacked" / "part_list-1.0", "wheel")
    assert install_and_use(tmp_path / "site", wheel) == "{'P': ['D']}\n"


def test_an_editable_install_uses_the_package_in_place(library, tmp_path):
    assert install_and_use(tmp_path / "site", "--editable", library) == "{'P': ['D']}\n"
    assert not (tmp_path / "site" / "part_list").exists()
    assert cli("generate", "--check", cwd=library).returncode == 0
    assert run("-m", "hatchling", "build", "--clean-only", cwd=library).returncode == 0
    assert not list((library / "src/part_list/vec").rglob("*.py"))


def test_without_python_dir_the_package_is_at_the_top_of_the_wheel(library, tmp_path):
    copy_excerpt(library / "pages")
    edit(
        library / "pyproject.toml",
        'source = "vec-2.1.0"\npython-dir = "src/part_list/vec"',
        'source = "pages"\npackage = "harness"',
    )
    code = "import harness; print(harness.PartVersion.__name__)"
    assert (
        install_and_use(tmp_path / "site", build(library, "wheel"), code=code)
        == "PartVersion\n"
    )


def test_after_a_bump_the_sdist_gives_a_wheel_with_the_new_release_alone(library):
    edit(library / "pyproject.toml", 'python-dir = "src/part_list/vec"', "")
    build(library, "sdist")
    edit(library / "pyproject.toml", "vec-2.1.0", "vec-1.1.2")
    assert run("-m", "build", "--no-isolation", library).returncode == 0
    with zipfile.ZipFile(next(library.glob("dist/*.whl"))) as archive:
        assert {
            name.partition("/")[0]
            for name in archive.namelist()
            if name.startswith("vec")
        } == {"vec_1_1_2"}


def test_a_list_of_sources_gives_one_package_with_each_release(library, tmp_path):
    edit(library / "pyproject.toml", '"vec-2.1.0"', '["vec-2.1.0", "kbl-2.5.sr1"]')
    code = (
        "from part_list import vec\n"
        f"print(type(vec.load({str(HARNESS)!r})) is vec.vec_2_1_0.VecContent,"
        " issubclass(vec.kbl_2_5_sr1.Wire, vec.Element))"
    )
    (library / "src/part_list/__init__.py").write_text("")
    wheel = build(library, "wheel")
    assert install_and_use(tmp_path / "site", wheel, code=code) == "True True\n"


def test_a_bad_option_stops_the_build_with_a_message(library):
    line = edit(library / "pyproject.toml", "python-dir", "python_dir")
    result = run("-m", "hatchling", "build", cwd=library)
    assert result.returncode == 1
    assert "Traceback" not in result.stderr
    assert (
        f'pyproject.toml:{line}: vecgen has no option "python_dir"; did you mean "python-dir"?'
        in result.stderr
    )


def test_a_hook_without_configuration_stops_the_build(library):
    edit(library / "pyproject.toml", "[tool.vecgen]", "[tool.other]")
    result = run("-m", "hatchling", "build", cwd=library)
    assert result.returncode == 1
    assert "the hook has no configuration" in result.stderr


def test_a_build_shows_the_warnings_and_takes_a_dotted_package(library):
    (copy_excerpt(library / "pages") / "classes/creation.md").unlink()
    edit(
        library / "pyproject.toml",
        'source = "vec-2.1.0"\npython-dir = "src/part_list/vec"',
        'source = "pages"\npackage = "part_list.vec"',
    )
    result = run("-m", "hatchling", "build", "--target", "wheel", cwd=library)
    assert result.returncode == 0
    assert "[absent-pages]" in result.stderr
    editable = run(
        "-c", "import hatchling.build as b; b.build_editable('.')", cwd=library
    )
    assert "a package inside your own needs python-dir" in editable.stderr


@pytest.mark.parametrize("in_place", [True, False])
def test_the_files_of_an_own_target_lie_in_the_package(library, in_place):
    (library / "own/names").mkdir(parents=True)
    (library / "own/names/release.txt.jinja").write_text("{{ model.name }}")
    keys = 'templates = "own"\ntargets = ["names", "xsd"]\n'
    edit(library / "pyproject.toml", "[tool.vecgen]\n", f"[tool.vecgen]\n{keys}")
    if not in_place:
        edit(library / "pyproject.toml", 'python-dir = "src/part_list/vec"', "")
    # This builds the sdist, and from that the wheel.
    result = run("-m", "build", "--no-isolation", library)
    assert result.returncode == 0, result.stdout + result.stderr
    package = "part_list/vec" if in_place else "vec_2_1_0"
    with zipfile.ZipFile(next(library.glob("dist/*.whl"))) as archive:
        assert archive.read(f"{package}/names/release.txt") == b"vec-2.1.0"
        assert not [name for name in archive.namelist() if name.endswith(".xsd")]

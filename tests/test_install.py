import os
import shutil
import subprocess

import pytest

from tests.support import (
    HARNESS,
    ROOT,
    cli,
    commit_all,
    pip_install,
    rendered_files,
    run,
)

pytestmark = pytest.mark.slow


@pytest.fixture
def checkout(tmp_path):
    ignored = shutil.ignore_patterns(
        ".venv", ".git", ".hypothesis", "*_cache", "__pycache__", "out", "tests"
    )
    return shutil.copytree(ROOT, tmp_path / "checkout", ignore=ignored)


@pytest.mark.parametrize("way", ["wheel", "git"])
def test_an_installed_copy_generates_the_excerpt_from_any_folder(
    checkout, tmp_path, way
):
    if way == "wheel":
        built = run(
            "-m", "build", "--no-isolation", "--outdir", tmp_path / "dist", checkout
        )
        assert built.returncode == 0, built.stderr
        (what,) = (tmp_path / "dist").glob("*.whl")
    else:
        commit_all(checkout)
        what = f"git+{checkout.as_uri()}"
    site = tmp_path / "site"
    pip_install(site, what)
    shutil.rmtree(checkout)
    where = run(
        "-c",
        "from vecgen.common.resources import *; print(TEMPLATES, EXCERPT)",
        cwd=tmp_path,
        PYTHONPATH=str(site),
    )
    assert where.stdout.count(f"{site}{os.sep}") == 2
    subprocess.run(
        [shutil.which("vecgen", path=site / "bin"), "generate"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(site)},
        check=True,
    )
    # With no git and an empty cache, only the built-in releases are left.
    alone = {
        "PYTHONPATH": str(site),
        "PATH": str(tmp_path / "nothing"),
        "VECGEN_CACHE": str(tmp_path / "cache"),
    }
    checked = cli("validate", HARNESS, cwd=tmp_path, **alone)
    assert (checked.returncode, "valid as vec-2.1.0" in checked.stdout) == (0, True)
    assert (site / "vecgen/spec/builtin/facts/LICENSE").is_file()
    assert rendered_files(tmp_path / "generated") == rendered_files(ROOT / "generated")

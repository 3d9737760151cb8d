import os
from functools import cache
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import settings

import vecgen
from tests.support import (
    EXCERPT,
    ROOT,
    build,
    class_page,
    commit_all,
    copy_excerpt,
    front,
    git,
    write_pages,
)

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=60
)
settings.load_profile("seeded")


def _needed(path):
    if not path.exists():
        reason = f"{path} is missing; point VECGEN_UPSTREAM at a clone of upstream"
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)
    return path


def _shared_folder(tmp_path_factory):
    """A folder that all workers of one run have in common, so that a release is generated once."""
    own = tmp_path_factory.getbasetemp()
    return own.parent if "PYTEST_XDIST_WORKER" in os.environ else own


@pytest.fixture(scope="session", autouse=True)
def _own_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("VECGEN_CACHE", str(_shared_folder(tmp_path_factory) / "cache"))
        patch.delenv("VECGEN_RELEASES", raising=False)
        # Without bytecode, each of the many processes that tests start compiles vecgen anew.
        patch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
        yield


@pytest.fixture(scope="session")
def upstream():
    return _needed(
        Path(
            os.environ.get("VECGEN_UPSTREAM", ROOT.parent / "shared" / "upstream")
        ).resolve()
    )


@pytest.fixture(scope="session")
def release(upstream):
    """From `vec/v210` to its folder."""
    return lambda name: _needed(upstream / "wiki" / "content" / "specifications" / name)


@pytest.fixture(scope="session")
def samples(upstream):
    return _needed(upstream.parent / "samples")


@pytest.fixture(scope="session")
def documents(upstream):
    return _needed(upstream.parent / "documents")


@pytest.fixture(scope="session")
def schemas(upstream):
    """The folder with the official XSDs of VEC 2.2.0."""
    return _needed(upstream.parent / "schemas")


@pytest.fixture(scope="session")
def shelves(upstream, schemas):
    """The options that give a command on documents every release that we have."""
    return {"releases": [upstream, schemas], "offline": True}


@pytest.fixture(scope="session")
def model_of(release):
    return cache(lambda name: vecgen.model(release(name)).one())


@pytest.fixture(scope="session")
def bindings(release, tmp_path_factory):
    home = _shared_folder(tmp_path_factory) / "bindings"

    @cache
    def bindings_of(name):
        # The second worker to ask waits, and then finds that there is nothing to do.
        with FileLock(f"{home}-{name.replace('/', '-')}.lock"):
            return build(release(name), home)

    return bindings_of


@pytest.fixture(scope="session")
def vec(tmp_path_factory):
    """The bundled excerpt's bindings."""
    return build(EXCERPT, tmp_path_factory.mktemp("excerpt"))


@pytest.fixture
def pages(tmp_path):
    """A copy of the bundled excerpt, to plant flaws in."""
    return copy_excerpt(tmp_path / "pages")


@pytest.fixture
def mirror(tmp_path, monkeypatch):
    """A git repository in upstream's layout, and an empty cache."""
    monkeypatch.setenv("VECGEN_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("GIT_ALLOW_PROTOCOL", "file")
    top = tmp_path / "mirror" / "wiki" / "content" / "specifications"
    copy_excerpt(top / "vec" / "v210")
    write_pages(top / "vec" / "v112" / "classes", class_page("Old", version="1.1.2"))
    write_pages(top / "vec" / "V112", front("Stray", "1.1.2", "Package"))
    write_pages(top / "vec" / "guidelines", front("Guide", "1", "Package"))
    write_pages(
        top / "kbl" / "v25-sr1" / "classes",
        class_page("Wire", version="2.5.sr1", standard="KBL"),
    )
    commit_all(tmp_path / "mirror")
    git(tmp_path / "mirror", "config", "uploadpack.allowFilter", "true")
    return tmp_path / "mirror"

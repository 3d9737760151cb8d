import gc
import os
from functools import cache
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import settings

import vecgen
from tests import caching
from tests.support import (
    EXCERPT,
    OFFLINE,
    ROOT,
    build,
    class_page,
    commit_all,
    compile_schema,
    copy_excerpt,
    front,
    git,
    name_of,
    official_xsd,
    write_pages,
)

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=60
)
settings.load_profile("seeded")

UPSTREAM = Path(
    os.environ.get("VECGEN_UPSTREAM", ROOT.parent / "shared" / "upstream")
).resolve()
# These read whole releases of upstream, or start a browser or Node.
SLOW_FIXTURES = {"upstream", "source_of", "docs_of", "browser", "node"}


def pytest_addoption(parser):
    parser.addoption(
        "--no-caching",
        action="store_true",
        help="run without the caches of tests/caching.py",
    )


def pytest_configure():
    # A worker holds millions of objects, and by default walks them far too often.
    gc.set_threshold(100_000, 20, 20)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if not SLOW_FIXTURES.isdisjoint(item.fixturenames):
            item.add_marker(pytest.mark.slow)
        # One worker takes the tests that share a fixture of their module, so it is made once.
        scopes = {d[-1].scope for d in item._fixtureinfo.name2fixturedefs.values()}
        if "module" in scopes and not item.get_closest_marker("xdist_group"):
            item.add_marker(pytest.mark.xdist_group(item.path.stem))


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
        # No test may reach the network, even by mistake.
        patch.setenv("GIT_ALLOW_PROTOCOL", "file")
        # Without bytecode, each of the many processes that tests start compiles vecgen anew.
        patch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
        # mypy then reads the standard library once for each worker.
        patch.setenv("MYPY_CACHE_DIR", str(tmp_path_factory.mktemp("mypy")))
        yield


@pytest.fixture(scope="session", autouse=True)
def _caching(request, tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        if not request.config.getoption("--no-caching"):
            parsed = _shared_folder(tmp_path_factory) / "parsed"
            caching.cache_parsed_pages(patch, [UPSTREAM, EXCERPT], parsed)
            caching.cache_compiled_templates(patch)
            caching.cache_compiled_modules(patch)
            caching.cache_formatting(patch)
            caching.cache_linked_releases(patch, UPSTREAM)
            caching.cache_fields_of_dataclasses(patch)
            caching.skip_constants_of_modules(patch)
        yield


@pytest.fixture(scope="session")
def upstream():
    return _needed(UPSTREAM)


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


def _upstream_folder(name):
    """A release's folder in upstream. None if it is absent, which is a failure under CI."""
    standard, _, version = name.partition("-")
    short = version.replace(".sr", "-sr").replace(".", "")
    folder = UPSTREAM / "wiki/content/specifications" / standard / f"v{short}"
    if name == "vec-2.2.0" and not folder.exists():
        folder = UPSTREAM.parent / "schemas"
    if folder.exists() or os.environ.get("CI") == "true":
        return _needed(folder)
    return None


@pytest.fixture(scope="session")
def source_of():
    """From a release to its pages, which have descriptions. Without upstream, to its name."""
    return lambda name: _upstream_folder(name_of(name)) or name_of(name)


@pytest.fixture(scope="session")
def xsd_of(tmp_path_factory):
    """From a release to the path of its official XSD.

    Without upstream it is the XSD that we generate, which other tests hold to the official one.
    """
    own = tmp_path_factory.mktemp("xsd")

    @cache
    def find(name, strict=False):
        name = name_of(name)
        folder = _upstream_folder(name)
        if folder is None:
            (folder,) = vecgen.generate(name, own, targets=["xsd"], **OFFLINE).folders
        return official_xsd(folder, strict)

    return find


@pytest.fixture(scope="session")
def schema_of(xsd_of):
    """From a release to its XSD, compiled by libxml2."""
    return cache(lambda name, strict=False: compile_schema(xsd_of(name, strict)))


@pytest.fixture(scope="session")
def model_of():
    """From `vec/v210` or `vec-2.1.0` to the model of that built-in release."""
    return cache(lambda name: vecgen.model(name_of(name), **OFFLINE).one())


@pytest.fixture(scope="session")
def model_from_pages(release):
    """From `vec/v210` to the model of its pages, which has descriptions."""
    return cache(lambda name: vecgen.model(release(name)).one())


@pytest.fixture(scope="session")
def bindings(tmp_path_factory):
    """From `vec/v210` or `vec-2.1.0` to the bindings of that built-in release."""
    home = _shared_folder(tmp_path_factory) / "bindings"

    @cache
    def bindings_of(name):
        # The second worker to ask waits, and then finds that there is nothing to do.
        with FileLock(f"{home}-{name}.lock"):
            return build(name, home, **OFFLINE)

    return lambda name: bindings_of(name_of(name))


@pytest.fixture(scope="session")
def docs_of(source_of, tmp_path_factory):
    """From a release to the folder of its docs, whose examples import `bindings`. Only read it."""
    home = _shared_folder(tmp_path_factory) / "docs"

    def generate(name):
        name = name_of(name)
        with FileLock(f"{home}-{name}.lock"):
            (folder,) = vecgen.generate(
                source_of(name), home, targets=["docs"], package="bindings", **OFFLINE
            ).folders
        return folder

    return generate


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

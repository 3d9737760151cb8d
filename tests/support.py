"""Pages to test with, and ways to run what is generated from them."""

import importlib.util
import itertools
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from lxml import etree

import vecgen

ROOT = Path(__file__).parents[1]
EXCERPT = ROOT / "spec_pages" / "vec-2.1.0"
CASES = ROOT / "tests" / "cases"
HARNESS = ROOT / "examples" / "harness.vec"
VEC_RELEASES = ["vec/v113", "vec/v120", "vec/v200", "vec/v201", "vec/v210"]
KBL_RELEASES = ["kbl/v24-sr1", "kbl/v25-sr1"]
RELEASES = VEC_RELEASES + KBL_RELEASES
# One release for each form of pages, for the tests that take seconds on each.
ONE_OF_EACH_FORM = ["vec/v120", "vec/v210", "kbl/v25-sr1"]
OFFLINE = {"offline": True}
"""With the tests' empty cache, this gives `generate` and `model` the built-in releases."""

_numbers = itertools.count()


def name_of(folder):
    """From upstream's folder `kbl/v24-sr1` to the release `kbl-2.4.sr1`. A name stays as it is."""
    if "/v" not in folder:
        return folder
    standard, _, version = folder.partition("/v")
    digits, _, service_release = version.partition("-")
    return f"{standard}-{'.'.join([*digits, *service_release.split()])}"


def link(name):
    return f'[{name}]({{{{< relref "{name.lower()}.md" >}}}})' if name else ""


def front(title, version="9.0.0", kind="Class", standard="VEC"):
    return f"---\ntitle: {title}\nspecification: {standard}\nversion: {version}\nelementType: {kind}\n---\n"


def class_page(
    name,
    *,
    text="",
    bases=(),
    abstract=False,
    package="core",
    stereotype="",
    attributes=(),
    relations=(),
    **matter,
):
    """A page in the Markdown format of VEC 1.x.

    An attribute is (name, type, multiplicity[, description[, owner]]), and a relation is
    (role, type, multiplicity, multiplicity of this end).
    """
    lines = [
        f"{front(name, **matter)}{text}\n",
        "## General Information\n\n| Attribute | Value |\n|---|---|",
        f"| **Owner** | {package} |",
        f"| **Applied Stereotype** | {link(stereotype)} |",
        f"| **Base Classifier** | {'<br/> '.join(map(link, bases))} |",
        f"| **Is Abstract** | {str(abstract).lower()} |\n",
        "## Attributes\n| Name | Type | Mult. | Description | Owning Classifier |\n|-|-|-|-|-|",
    ]
    for row in attributes:
        role, type_, bounds, description, owner = (*row, *("", name)[len(row) - 3 :])
        lines.append(
            f"|{role} | {link(type_)} | {bounds} | {description} | {link(owner)} |"
        )
    if relations:
        lines.append(
            "\n## Outgoing Relations\n| Type | Role | Mult. | Mult. | Description |\n|-|-|-|-|-|"
        )
        lines += (
            f"| {link(type_)} | {role} | {far} | {near} |  |"
            for role, type_, far, near in relations
        )
    return "\n".join(lines) + "\n"


def enum_page(name, literals, stereotype="ClosedEnumeration", **matter):
    rows = "".join(f"| {each} |  |\n" for each in literals)
    return (
        f"{front(name, **matter)}\n## General Information\n\n| Attribute | Value |\n|---|---|\n"
        f"| **Owner** | core |\n| **Applied Stereotype** | {link(stereotype)} |\n\n"
        f"## Enumeration Literals\n| Name | **Description** |\n|---|---|\n{rows}"
    )


def write_pages(folder, *pages):
    folder.mkdir(parents=True, exist_ok=True)
    for number, page in enumerate(pages):
        (folder / f"{number}.md").write_text(page, "utf-8")
    return folder


def copy_excerpt(folder):
    return shutil.copytree(EXCERPT, folder)


def edit(path, old, new):
    """Replace the first `old`, and return its line."""
    text = path.read_text("utf-8-sig")
    line = text[: text.index(old)].count("\n") + 1
    path.write_text(text.replace(old, new, 1), "utf-8")
    return line


def snapshot(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }


def rendered_files(folder):
    """What the golden files hold: all but the copied runtime, and the manifest that lists it."""
    return {
        name: content
        for name, content in snapshot(folder).items()
        if "/_runtime/" not in name and not name.endswith("/python/.vecgen.json")
    }


def import_package(folder):
    """Import under a name of its own, so that two packages of one name can be loaded."""
    name = f"{folder.name}_{next(_numbers)}"
    spec = importlib.util.spec_from_file_location(name, folder / "__init__.py")
    sys.modules[name] = module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def build(source, output, **options):
    """Generate one release's Python, and import it."""
    result = vecgen.generate(source, output, targets=["python"], **options)
    return import_package(next(result.folders[0].glob("*/__init__.py")).parent)


def run(*arguments, cwd=None, **environment):
    """Run Python with these arguments."""
    return subprocess.run(
        [sys.executable, *map(str, arguments)],
        cwd=cwd,
        env=os.environ | {"PYTHONIOENCODING": "utf-8"} | environment,
        capture_output=True,
        encoding="utf-8",
    )


def cli(*arguments, **options):
    result = run("-m", "vecgen", *arguments, **options)
    assert "Traceback" not in result.stderr
    return result


def official_xsd(release, strict=False):
    return next(
        path
        for path in sorted(
            release.glob("*.xsd"), key=lambda path: ("strict" in path.name) != strict
        )
        if "-ud" not in path.name
    )


def compile_schema(path):
    return etree.XMLSchema(etree.parse(str(path)))


def git(folder, *arguments):
    if not shutil.which("git"):
        pytest.skip("git is not on the PATH")
    identity = [
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.org",
        "-c",
        "commit.gpgsign=false",
    ]
    return subprocess.run(
        ["git", *identity, *arguments],
        cwd=folder,
        check=True,
        capture_output=True,
        text=True,
    ).stdout.strip()


def commit_all(folder):
    git(folder, "init")
    git(folder, "add", ".")
    git(folder, "commit", "-m", "test")
    return git(folder, "rev-parse", "HEAD")


def pip_install(site, *what):
    installed = run(
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--no-index",
        "--no-build-isolation",
        "--target",
        site,
        *what,
    )
    assert installed.returncode == 0, installed.stderr

"""Run MkDocs on a project, in a folder and a process of its own."""

import subprocess
import sys
import tempfile
from collections.abc import Mapping
from importlib.util import find_spec
from pathlib import Path

from ..metamodel import InputError

# The first has absolute links, the next two a date, and the site is in English alone.
_UNWANTED = (
    "404.html",
    "sitemap.xml",
    "sitemap.xml.gz",
    "assets/javascripts/lunr/*",
    "assets/javascripts/lunr/*/*",
    "*.map",
)


def require_builder() -> None:
    if not all(map(find_spec, ("mkdocs", "material", "nh3"))):
        raise InputError(
            "the site target needs an extra; install it with: pip install 'vecgen[site]'"
        )


def build_site(project: Mapping[str, str | bytes]) -> dict[str, bytes]:
    with tempfile.TemporaryDirectory(prefix="vecgen-site-") as name:
        top = Path(name)
        for path, content in project.items():
            (top / path).parent.mkdir(parents=True, exist_ok=True)
            (top / path).write_bytes(
                content.encode() if isinstance(content, str) else content
            )
        result = subprocess.run(
            [sys.executable, "-m", "mkdocs", "build", "--quiet"],
            cwd=top,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
        )
        if result.returncode:
            reason = (result.stderr + result.stdout).strip().rpartition("\n")[2]
            raise InputError(f"MkDocs could not build the site: {reason}")
        built = (
            path.relative_to(top / "site")
            for path in sorted((top / "site").rglob("*"))
            if path.is_file()
        )
        return {
            path.as_posix(): (top / "site" / path).read_bytes()
            for path in built
            if not any(map(path.match, _UNWANTED))
        }

"""Run MkDocs on a project, in a folder and a process of its own."""

import subprocess
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path

from ...spec.metamodel import InputError

_UNWANTED = (
    # Its links are absolute.
    "404.html",
    # The sitemap holds a date, so no two builds would be the same.
    "sitemap.xml",
    "sitemap.xml.gz",
    # These let the search handle languages other than English.
    "assets/javascripts/lunr/*",
    "assets/javascripts/lunr/*/*",
    # Source maps serve only those who debug the theme.
    "*.map",
)


def build_site(project: Mapping[str, str | bytes]) -> dict[str, bytes]:
    """Build a project, and return the site's files by path."""
    with tempfile.TemporaryDirectory(prefix="vecgen-site-") as name:
        top = Path(name)
        for path, content in project.items():
            (top / path).parent.mkdir(parents=True, exist_ok=True)
            data = content.encode() if isinstance(content, str) else content
            (top / path).write_bytes(data)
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

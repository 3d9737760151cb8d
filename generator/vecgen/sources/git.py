"""The few things that fetching needs of git."""

import os
import re
import subprocess
from pathlib import Path

from ..metamodel import InputError

_SETTINGS = (
    # The same bytes on every system, and no link that leads out of the release.
    "core.autocrlf=false",
    "core.symlinks=false",
    "core.ignorecase=false",
    "core.longpaths=true",
    f"core.hooksPath={os.devnull}",
    "gc.auto=0",
    "maintenance.auto=false",
    "http.lowSpeedLimit=100",
    "http.lowSpeedTime=60",
)
# A commit hook is run with these set, and they would turn our commands on the user's repository.
_OF_THE_CALLER = (
    "GIT_DIR",
    "GIT_WORK_TREE",
    "GIT_INDEX_FILE",
    "GIT_COMMON_DIR",
    "GIT_OBJECT_DIRECTORY",
    "GIT_PREFIX",
    "GIT_NAMESPACE",
)
_NO_REF = re.compile(
    "couldn't find remote ref|not our ref|unadvertised object|invalid refspec",
    re.IGNORECASE,
)


class GitFailed(Exception):
    pass


def redacted(text: str) -> str:
    """Without the passwords and tokens that addresses in it may carry."""
    return re.sub(r"(?<=://)[^/\s]*@", "", text)


class Checkout:
    """One commit of a repository, with no history and at first no file contents."""

    def __init__(self, folder: Path, url: str, ref: str | None) -> None:
        self.folder = folder
        self._git("init", "--quiet")
        self._git("remote", "add", "--", "origin", url)
        try:
            self.commit = self._fetch(ref or "HEAD")
        except GitFailed as error:
            if ref and _NO_REF.search(str(error)):
                raise InputError(
                    f'{redacted(url)} has no commit, branch or tag "{ref}"'
                ) from None
            raise

    def folders(self, top: str) -> list[str]:
        return self._git(
            "ls-tree", "-r", "-d", "-z", "--name-only", self.commit, "--", top
        ).split("\0")

    def materialize(self, folder: str) -> Path:
        self._git("config", "core.sparseCheckout", "true")
        patterns = self.folder / ".git" / "info" / "sparse-checkout"
        patterns.parent.mkdir(exist_ok=True)
        patterns.write_text(f"/{folder}/\n", "utf-8")
        self._git("checkout", "--quiet", "--detach", self.commit)
        return self.folder / folder

    def _fetch(self, ref: str) -> str:
        try:
            self._git(
                "fetch",
                "--quiet",
                "--no-tags",
                "--filter=blob:none",
                "--depth=1",
                "--",
                "origin",
                ref,
            )
            return self._git("rev-parse", "--verify", "FETCH_HEAD^{commit}").strip()
        except GitFailed as error:
            if not (
                _NO_REF.search(str(error)) and re.fullmatch("[0-9a-fA-F]{4,64}", ref)
            ):
                raise
            # Only the history can resolve a shortened commit.
            self._git("fetch", "--quiet", "--filter=blob:none", "origin")
            try:
                return self._git("rev-parse", "--verify", f"{ref}^{{commit}}").strip()
            except GitFailed:
                raise error from None

    def _git(self, *arguments: str) -> str:
        environment = {
            key: value for key, value in os.environ.items() if key not in _OF_THE_CALLER
        }
        try:
            result = subprocess.run(
                [
                    "git",
                    *(word for each in _SETTINGS for word in ("-c", each)),
                    *arguments,
                ],
                cwd=self.folder,
                env=environment | {"GIT_TERMINAL_PROMPT": "0", "LC_ALL": "C"},
                stdin=subprocess.DEVNULL,
                capture_output=True,
                encoding="utf-8",
                errors="replace",
            )
        except FileNotFoundError:
            raise InputError(
                "fetching a release needs git, which is not on the PATH; install it, or give a folder of pages"
            ) from None
        if result.returncode:
            lines = [line for line in result.stderr.splitlines() if line.strip()]
            reasons = [
                line.partition(": ")[2]
                for line in lines
                if line.startswith(("fatal: ", "error: "))
            ]
            raise GitFailed(redacted((reasons or lines or ["git failed"])[0]))
        return result.stdout

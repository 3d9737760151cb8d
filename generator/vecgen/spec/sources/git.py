"""Check out one folder of a git repository."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from ..metamodel import InputError

# The user's configuration is still read, for proxies and credentials. These overrule it.
_SETTINGS = (
    # Files get the same bytes on every system.
    "core.autocrlf=false",
    "core.eol=lf",
    f"core.attributesFile={os.devnull}",
    "core.ignorecase=false",
    "core.longpaths=true",
    # A symbolic link could lead out of the release.
    "core.symlinks=false",
    # One folder is checked out, and a plain pattern names it.
    "core.sparseCheckout=true",
    "core.sparseCheckoutCone=false",
    "index.sparse=false",
    "submodule.recurse=false",
    # No other program runs, and nothing stays behind in the background.
    f"core.hooksPath={os.devnull}",
    "core.fsmonitor=",
    "gc.auto=0",
    "maintenance.auto=false",
    # A stalled download ends after a minute.
    "http.lowSpeedLimit=100",
    "http.lowSpeedTime=60",
)
_IGNORED_VARIABLES = (
    # A hook is run with these set. They would point git at the user's repository.
    "GIT_DIR",
    "GIT_WORK_TREE",
    "GIT_INDEX_FILE",
    "GIT_COMMON_DIR",
    "GIT_OBJECT_DIRECTORY",
    "GIT_ALTERNATE_OBJECT_DIRECTORIES",
    "GIT_QUARANTINE_PATH",
    "GIT_SHALLOW_FILE",
    "GIT_GRAFT_FILE",
    "GIT_PREFIX",
    "GIT_NAMESPACE",
    "GIT_ATTR_SOURCE",
    # `ls-tree` refuses these ways to match a path.
    "GIT_GLOB_PATHSPECS",
    "GIT_ICASE_PATHSPECS",
    # The checkout is what downloads the files' contents.
    "GIT_NO_LAZY_FETCH",
)
# Not `origin`, for which the user's configuration may hold settings.
_REMOTE = "vecgen"
_OTHER_HASH = re.compile("mismatched algorithms|object format")
_NO_REF = re.compile(
    "couldn't find remote ref|not our ref|unadvertised object|invalid refspec",
    re.IGNORECASE,
)


class GitFailed(Exception):
    """A git command failed. The message is git's own reason."""


def redacted(text: str) -> str:
    """Remove the passwords and tokens from the addresses in a text."""
    return re.sub(r"(?<=://)[^/\s]*@", "", text)


class Checkout:
    """One commit of a repository, with no history and at first no file contents."""

    def __init__(self, folder: Path, url: str, ref: str | None) -> None:
        self.folder = folder
        self._hash = "sha1"
        try:
            self.commit = self._start(url, ref or "HEAD")
        except GitFailed as error:
            if ref and _NO_REF.search(str(error)):
                raise InputError(
                    f'{redacted(url)} has no commit, branch or tag "{ref}"'
                ) from None
            raise

    def folders(self, top: str) -> list[str]:
        """List the commit's folders below `top`, at any depth."""
        return self._git(
            "ls-tree", "-r", "-d", "-z", "--name-only", self.commit, "--", top
        ).split("\0")

    def materialize(self, folder: str) -> Path:
        """Download and check out one folder, and return its path."""
        patterns = self.folder / ".git" / "info" / "sparse-checkout"
        patterns.parent.mkdir(exist_ok=True)
        patterns.write_text(f"/{folder}/\n", "utf-8", newline="\n")
        self._git("checkout", "--quiet", "--detach", self.commit)
        return self.folder / folder

    def _start(self, url: str, ref: str) -> str:
        """Fetch into a new repository, which must use the same hash as the remote one."""
        try:
            self._create(url)
            return self._fetch(ref)
        except GitFailed as error:
            if not _OTHER_HASH.search(str(error)):
                raise
        shutil.rmtree(self.folder / ".git")
        self._hash = "sha256"
        self._create(url)
        return self._fetch(ref)

    def _create(self, url: str) -> None:
        # A template could bring settings and attributes of its own.
        self._git("init", "--quiet", "--template=")
        self._git("remote", "add", "--", _REMOTE, url)

    def _fetch(self, ref: str) -> str:
        fetch = ("fetch", "--quiet", "--filter=blob:none")
        try:
            self._git(*fetch, "--no-tags", "--depth=1", "--", _REMOTE, ref)
            return self._commit_of("FETCH_HEAD")
        except GitFailed as error:
            may_be_commit = re.fullmatch("[0-9a-fA-F]{4,64}", ref)
            if not may_be_commit or not _NO_REF.search(str(error)):
                raise
            # Only the history can resolve a shortened commit.
            self._git(*fetch, _REMOTE)
            try:
                return self._commit_of(ref)
            except GitFailed:
                raise error from None

    def _commit_of(self, ref: str) -> str:
        return self._git("rev-parse", "--verify", f"{ref}^{{commit}}").strip()

    def _git(self, *arguments: str) -> str:
        environment = {
            key: value
            for key, value in os.environ.items()
            if key not in _IGNORED_VARIABLES
        }
        environment |= {
            "GIT_DEFAULT_HASH": self._hash,
            "GIT_ATTR_NOSYSTEM": "1",
            "GIT_TERMINAL_PROMPT": "0",
            "LC_ALL": "C",
        }
        command = ["git"]
        for setting in _SETTINGS:
            command += ["-c", setting]
        try:
            result = subprocess.run(
                [*command, *arguments],
                cwd=self.folder,
                env=environment,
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

"""Find the targets that a call names: ours, folders of templates, and users' Python."""

import re
import sys
import sysconfig
import traceback
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial, reduce
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from ..common.resources import PACKAGE
from ..spec.metamodel import InputError, suggestion
from .target import Files, Job, Target
from .targets import TARGETS

ENTRY_POINT_GROUP = "vecgen.targets"
_FOLDER_NAME = re.compile(r"\w([\w.-]*\w)?")
_IN_MODULE = re.compile(r"\w+(\.\w+)*:\w+(\.\w+)*")


def targets_named(
    names: Iterable[str | Target], templates: Path | None
) -> list[Target]:
    """Look the targets up, each once. Raises InputError for one that is unknown or cannot run."""
    targets: dict[str, Target] = {}
    for name in dict.fromkeys(map(_checked, names)):
        target = name if isinstance(name, Target) else _find(name, templates)
        if not isinstance(target.name, str) or not _FOLDER_NAME.fullmatch(target.name):
            raise InputError(f"{target.name!r} cannot be the name of a target's folder")
        name = target.name.lower()
        if target != TARGETS.get(name, target) or target != targets.setdefault(
            name, target
        ):
            raise InputError(
                f'two targets are called "{target.name}"; give yours another name'
            )
        if not all(find_spec(module) for module, _ in target.requires):
            packages = " ".join(f'"{package}"' for _, package in target.requires)
            raise InputError(
                f"the {target.name} target needs more packages; run: pip install {packages}"
            )
    return list(targets.values())


def _checked(name: object) -> str | Target:
    if not isinstance(name, str | Target):
        raise InputError(f"a target is a name or a vecgen.Target, not {name!r:.60}")
    return name


def _find(name: str, templates: Path | None) -> Target:
    if name in TARGETS:
        return TARGETS[name]
    if _IN_MODULE.fullmatch(name):
        return _imported(name)
    folders = []
    if templates and templates.is_dir():
        folders = sorted(path.name for path in templates.iterdir() if path.is_dir())
    if name in folders:
        return Target(name, partial(emit_folder, name))
    # It is slow to import, and most runs have only built-in targets.
    from importlib.metadata import entry_points

    published = entry_points(group=ENTRY_POINT_GROUP)
    if name in published.names:
        return _imported(f"{published[name].module}:{published[name].attr}")
    known = list(dict.fromkeys([*TARGETS, *folders, *sorted(published.names)]))
    hint = suggestion(name, known) or (
        "; your own is a folder in --templates, module:attribute, or an entry point"
    )
    raise InputError(f'there is no target "{name}", only {", ".join(known)}{hint}')


def _imported(name: str) -> Target:
    module, _, attribute = name.partition(":")
    with faults_of_user(f"the target {name} cannot be imported"):
        target = reduce(getattr, attribute.split("."), import_module(module))
    if not isinstance(target, Target):
        raise InputError(f"{name} is a {type(target).__name__}, not a vecgen.Target")
    return target


def emit_folder(name: str, job: Job) -> Files:
    """Render a folder of templates: each once, or once for each class if its path has `{class}`."""
    files = {}
    for template in job.templates.replaced:
        path = template.removeprefix(f"{name}/")
        if path == template or not path.endswith(".jinja") or _is_only_included(path):
            continue
        path = path.removesuffix(".jinja")
        if "{class}" in path:
            for classifier in job.model.classes:
                text = job.render(template, classifier=classifier)
                files[path.replace("{class}", classifier.name)] = text
        else:
            files[path] = job.render(template)
    if not any(template.startswith(f"{name}/") for template in job.templates.used):
        raise InputError(f"the target {name} has no template such as {name}/NAME.jinja")
    return files


def _is_only_included(path: str) -> bool:
    """A name such as `__init__.py` is one that a target may well want to write."""
    return any(re.match("_(?!_)", part) for part in path.split("/"))


@contextmanager
def importable_from(project: Path) -> Iterator[None]:
    """Let a project's own modules be imported, though it is not installed."""
    folders = (str(folder.absolute()) for folder in (project, project / "src"))
    added = [folder for folder in folders if folder not in sys.path]
    sys.path += added
    try:
        yield
    finally:
        sys.path[:] = [folder for folder in sys.path if folder not in added]


@contextmanager
def faults_of_user(what_failed: str) -> Iterator[None]:
    """Turn an exception of a user's code into an InputError with its file and line."""
    try:
        yield
    except InputError:
        raise
    except SyntaxError as error:
        place = f"{error.filename}:{error.lineno}"
        raise InputError(f"{place}: {what_failed}: {error.msg}") from error
    except (Exception, SystemExit) as error:
        place = _place_in_user_code(traceback.extract_tb(error.__traceback__))
        reason = f"{type(error).__name__}: {error}"
        raise InputError(f"{place}{what_failed}: {reason}") from error


def _place_in_user_code(stack: Sequence[traceback.FrameSummary]) -> str:
    """Return the last line in the first file that is neither ours nor Python's, or in its package."""
    frames = [frame for frame in stack if _is_foreign(frame.filename)]
    if not frames:
        return ""
    folder = Path(frames[0].filename).parent
    is_package = (folder / "__init__.py").exists()
    for frame in reversed(frames):
        path = Path(frame.filename)
        if path.parent == folder or (is_package and path.is_relative_to(folder)):
            return f"{frame.filename}:{frame.lineno}: "
    return ""


def _is_foreign(file: str) -> bool:
    path = Path(file)
    if file.startswith("<frozen") or path.is_relative_to(PACKAGE):
        return False
    is_installed = "site-packages" in path.parts or "dist-packages" in path.parts
    return is_installed or not path.is_relative_to(sysconfig.get_path("stdlib"))


def foreign_modules() -> list[str]:
    """List the file of each imported module that is neither ours nor of the standard library."""
    files = (
        getattr(module, "__dict__", {}).get("__file__")
        for name, module in list(sys.modules.items())
        if name.partition(".")[0] not in (*sys.stdlib_module_names, "vecgen")
    )
    return sorted({file for file in files if isinstance(file, str)})

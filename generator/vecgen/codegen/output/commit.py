"""Apply the plans of several folders, all or nothing."""

import os
import shutil
import stat
import sys
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import NamedTuple

from ...common.resources import STAGE
from .plan import Plan


class _Move(NamedTuple):
    """The file at `path` goes to `backup`, and `staged`, if there is one, takes its place."""

    path: Path
    backup: Path
    staged: Path | None


def commit(plans: Sequence[Plan]) -> None:
    """Write the new files to a staging folder, then move them in. A failure moves all back.

    The caller holds the folders' locks.
    """
    for plan in plans:
        _remove_stage(plan.folder / STAGE)
    plans = [plan for plan in plans if plan.writes or plan.removals]
    with ExitStack() as undo:
        moves = []
        for plan in plans:
            moves.extend(_stage(plan, undo))
        for move in moves:
            _apply(move, undo)
        undo.pop_all()
    for plan in plans:
        _remove_stage(plan.folder / STAGE)
        for path in plan.removals:
            for folder in path.relative_to(plan.folder).parents[:-1]:
                _remove_if_empty(plan.folder / folder)


def _stage(plan: Plan, undo: ExitStack) -> list[_Move]:
    stage = plan.folder / STAGE
    _make_folder(stage, undo)
    undo.callback(_remove_stage, stage)
    moves = []
    for number, path in enumerate(plan.removals):
        moves.append(_Move(path, stage / f"gone{number}", None))
    for number, (path, data) in enumerate(plan.writes.items()):
        staged = stage / f"new{number}"
        staged.write_bytes(data)
        moves.append(_Move(path, stage / f"old{number}", staged))
    return moves


def _apply(move: _Move, undo: ExitStack) -> None:
    # Each undo is registered before its step, so that an interrupt between the two loses nothing.
    if os.path.lexists(move.path):
        undo.callback(_move_back, move.backup, move.path)
        os.replace(move.path, move.backup)
    if move.staged:
        _make_folder(move.path.parent, undo)
        undo.callback(_move_back, move.path, move.staged)
        os.replace(move.staged, move.path)


def _move_back(source: Path, target: Path) -> None:
    with suppress(FileNotFoundError):
        os.rename(source, target)


def _make_folder(folder: Path, undo: ExitStack) -> None:
    if not folder.is_dir():
        _make_folder(folder.parent, undo)
        folder.mkdir(exist_ok=True)
        undo.callback(_remove_if_empty, folder)


def _remove_stage(stage: Path) -> None:
    shutil.rmtree(stage, ignore_errors=True)
    if sys.platform == "win32" and stage.is_dir():
        # Windows does not remove read-only files, which some version control systems check out.
        with suppress(OSError):
            for path in stage.iterdir():
                path.chmod(stat.S_IWRITE)
        shutil.rmtree(stage, ignore_errors=True)


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()

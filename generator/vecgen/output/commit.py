"""Carry out plans as one change."""

import os
import shutil
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from pathlib import Path

from ..resources import STAGE
from .plan import Plan


def commit(plans: Sequence[Plan]) -> None:
    """Write every new file aside, then move them all in. A failure moves all back.

    The caller holds the folders' locks.
    """
    for plan in plans:
        shutil.rmtree(plan.folder / STAGE, ignore_errors=True)
    plans = [each for each in plans if each.writes or each.removals]
    with ExitStack() as undo:
        moves: list[tuple[Path | None, Path, Path]] = []
        for plan in plans:
            stage = plan.folder / STAGE
            _make_folder(stage, undo)
            undo.callback(shutil.rmtree, stage, ignore_errors=True)
            moves += (
                (None, path, stage / f"gone{number}")
                for number, path in enumerate(plan.removals)
            )
            for number, (path, data) in enumerate(plan.writes.items()):
                staged = stage / f"new{number}"
                staged.write_bytes(data)
                moves.append((staged, path, stage / f"old{number}"))
        for new, path, backup in moves:
            if os.path.lexists(path):
                # Noted before it is done, so that an interrupt between the two loses nothing.
                undo.callback(_move_back, backup, path)
                os.replace(path, backup)
            if new:
                _make_folder(path.parent, undo)
                undo.callback(_move_back, path, new)
                os.replace(new, path)
        undo.pop_all()
    for plan in plans:
        shutil.rmtree(plan.folder / STAGE, ignore_errors=True)
        for path in plan.removals:
            for folder in path.relative_to(plan.folder).parents[:-1]:
                _remove_if_empty(plan.folder / folder)


def _move_back(source: Path, target: Path) -> None:
    with suppress(FileNotFoundError):
        os.rename(source, target)


def _make_folder(folder: Path, undo: ExitStack) -> None:
    if not folder.is_dir():
        _make_folder(folder.parent, undo)
        folder.mkdir(exist_ok=True)
        undo.callback(_remove_if_empty, folder)


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()

"""Find and read the image files of diagram pages."""

from collections.abc import Container, Iterator
from pathlib import Path

from ...common.counting import counted
from ..metamodel import Figure, Finding, Model

IMAGE_SUFFIXES = (".png", ".jpg", ".jpeg", ".gif", ".webp")
_SIGNATURES = (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"RIFF")
_LIMIT = 20_000_000


def image_path(figure: Figure) -> Path | None:
    """Return a figure's file, if it lies in its page's folder or below.

    A page must not be able to copy any other file into the output.
    """
    try:
        folder = Path(figure.origin.file).parent.resolve()
        path = (folder / figure.image).resolve()
        return path if path.is_relative_to(folder) and path.is_file() else None
    except (OSError, RuntimeError, ValueError):
        return None


def absent_images(model: Model, images: Container[Figure]) -> Iterator[Finding]:
    """Yield one note for all the figures that have no image."""
    absent = [figure for figure in _figures(model) if figure not in images]
    if absent:
        message = f"{counted(len(absent), 'diagram')} without image: it must be a PNG, JPEG, GIF or WebP file in the page's own folder"
        yield Finding.note("missing-image", "", message, absent[0].origin)


def read_images(model: Model) -> dict[Figure, tuple[str, bytes]]:
    """Read each figure's suffix and content. SVG is left out, since it can hold a script."""
    images = {}
    for figure in _figures(model):
        path = image_path(figure)
        if (
            path
            and path.suffix.lower() in IMAGE_SUFFIXES
            and path.stat().st_size <= _LIMIT
        ):
            content = path.read_bytes()
            if content.startswith(_SIGNATURES):
                images[figure] = path.suffix.lower(), content
    return images


def _figures(model: Model) -> Iterator[Figure]:
    for chapter in model.chapters:
        yield from chapter.figures

"""The image files of diagram pages."""

from pathlib import Path

from ..metamodel import Figure

IMAGE_SUFFIXES = (".png", ".jpg", ".jpeg", ".gif", ".webp")


def image_path(figure: Figure) -> Path | None:
    """The file, if it lies in the page's own folder or below: a page may not name just any file."""
    try:
        folder = Path(figure.origin.file).parent.resolve()
        path = (folder / figure.image).resolve()
        return path if path.is_relative_to(folder) and path.is_file() else None
    except (OSError, RuntimeError, ValueError):
        return None

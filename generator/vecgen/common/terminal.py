"""Text from a document, made safe to print. Generated packages need it too."""

from ..runtime.terminal import printable

__all__ = ["printable"]

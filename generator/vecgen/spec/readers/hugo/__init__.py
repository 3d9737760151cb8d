"""Read upstream's pages, which are Markdown for the site generator Hugo."""

from .page import read_hugo

__all__ = ["read_hugo"]

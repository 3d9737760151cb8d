"""Upstream's Hugo pages."""

from .page import read_hugo

__all__ = ["read_hugo"]

"""Paths, streams and archives."""

"""Resolve pages into a model, and fill in what they omit from schemas, profiles and overlays."""

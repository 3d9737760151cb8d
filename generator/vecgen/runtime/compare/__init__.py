"""Find what changed between two documents."""

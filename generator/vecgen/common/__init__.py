"""What several commands share: findings, the cache, locks, `[tool.vecgen]`, and ways to report."""

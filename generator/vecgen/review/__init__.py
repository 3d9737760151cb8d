"""What is wrong with a release, and how two differ: `audit`, `diff` and `crosswalk`."""

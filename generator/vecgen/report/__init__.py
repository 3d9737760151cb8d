"""The results of audit, diff and crosswalk as text for people and for programs."""

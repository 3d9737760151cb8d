"""The user's cache: its folders, its record of earlier runs, and locks."""

"""Find the lines of a user's Python code that a bump touches."""

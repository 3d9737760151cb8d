"""Text to what one file says, with file and line. Page readers record flaws and never raise."""

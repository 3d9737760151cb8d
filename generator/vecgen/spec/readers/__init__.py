"""Parse single files, keeping line numbers. Page readers record flaws and never raise."""

"""Tell a file's release, get that release's bindings, and run them on it."""

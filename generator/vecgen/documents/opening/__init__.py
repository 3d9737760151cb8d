"""Tell a file's release, get that release's bindings, and read the file with them."""

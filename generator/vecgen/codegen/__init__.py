"""From a model to files: `generate`. Each target has a folder, and templates only lay out what is decided there."""

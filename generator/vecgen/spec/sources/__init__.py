"""Find the files of a release, on disk or in upstream's git repository."""

"""Check a release's pages against each other and against the official schema."""

"""Which classes and members of two models correspond."""

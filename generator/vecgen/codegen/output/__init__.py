"""Write generated files, all or none, and never replace a file that vecgen did not write."""

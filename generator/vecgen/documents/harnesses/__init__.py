"""`open_harness`: the harnesses of a file or of a user's objects. `table` and `show` are views of them."""

"""Speed and memory beside a peer. Run `make bench`."""

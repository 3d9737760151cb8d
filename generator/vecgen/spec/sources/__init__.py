"""Find pages and schemas, and decode them."""

"""Build a model from pages, a schema or built-in facts: `model`, `fetch` and `releases`."""

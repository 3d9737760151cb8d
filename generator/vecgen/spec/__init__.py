"""From pages, a schema or built-in facts to a model: `model`, `fetch` and `releases`."""

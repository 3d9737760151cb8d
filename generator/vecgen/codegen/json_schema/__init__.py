"""The JSON Schema of what `to_dict` writes."""

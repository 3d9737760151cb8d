"""Convert a KBL document to VEC, one file a subject. `convert.py` calls them in order.

Each function reads KBL values through `builder.read`, and follows references through `builder.follow`.
That records what was carried over. At the end, `leftovers.py` keeps all else as custom properties.
"""

"""Documents as plain JSON data."""

FORMAT = 1

# No member's name starts with `@`. The first two keys stand only at the top.
FORMAT_KEY = "@format"
RELEASE_KEY = "@release"
TYPE_KEY = "@type"
ID_KEY = "@id"

NON_FINITE = ("INF", "-INF", "NaN")
"""The doubles that JSON has no number for. They are written as these strings."""

"""The limits on what is read, which keep a hostile file from using up the machine."""

MAX_DEPTH = 200
"""How deep objects may be nested."""
TOO_DEEP = f"objects are nested more than {MAX_DEPTH} deep"
MAX_ATTRIBUTES = 1000
"""How many attributes a start tag may have."""
TOO_MANY_ATTRIBUTES = f"a start tag has more than {MAX_ATTRIBUTES} attributes"
MAX_UNPACKED = 1 << 30
"""How many bytes compressed input may unpack to."""
MAX_RATIO = 250
"""How many times its own size it may unpack to, once it is past `_ALWAYS_ALLOWED`."""

_ALWAYS_ALLOWED = 32 << 20


class Refused(Exception):
    """The input is damaged or exceeds a limit, so reading stops."""

    def __init__(self, rule: str, message: str, line: int = 0) -> None:
        super().__init__(message)
        self.rule = rule
        self.line = line


def check_unpacked(unpacked: int, packed: int) -> None:
    """Refuse input that has grown too much in unpacking. Both sizes are in bytes."""
    advice = "unpack it first if you trust it"
    if unpacked > MAX_UNPACKED:
        message = f"it unpacks to more than {MAX_UNPACKED >> 20} MiB; {advice}"
        raise Refused("too-large", message)
    if unpacked > max(_ALWAYS_ALLOWED, MAX_RATIO * packed):
        message = f"it unpacks to more than {MAX_RATIO} times its size; {advice}"
        raise Refused("too-large", message)

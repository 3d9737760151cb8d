"""Numbers in messages."""


def counted(number: int, noun: str) -> str:
    """Return a number with its noun: `1 class`, `2 classes`."""
    if number == 1:
        return f"1 {noun}"
    ending = "es" if noun.endswith(("s", "ch")) else "s"
    return f"{number} {noun}{ending}"

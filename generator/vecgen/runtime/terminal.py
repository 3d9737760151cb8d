"""Text from a document, made safe to print."""


def printable(text: str) -> str:
    """Escape control characters, so that a document cannot send commands to the terminal."""
    if text.isprintable():
        return text
    return "".join(
        character if character.isprintable() else ascii(character)[1:-1]
        for character in text
    )

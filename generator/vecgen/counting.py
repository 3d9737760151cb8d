"""Numbers in messages."""


def counted(number: int, noun: str) -> str:
    """`1 class`, `2 classes`."""
    return (
        f"{number} {noun}"
        if number == 1
        else f"{number} {noun}{'es' if noun.endswith(('s', 'ch')) else 's'}"
    )

"""Texts that name other objects by their XML ids, such as a list of modules.

No schema knows of these references. The profile states them.
"""

import re
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from .binding import Binding, IdsInText
from .element import Element

_WORD = re.compile(r"([\w.\-·]+)")
_SEPARATORS = re.compile(r"[\s,;]*")
_OPERATORS = ("and", "or", "not")


class IdText(NamedTuple):
    """One object's text, split into its words and what stands between them."""

    rule: IdsInText
    pieces: tuple[str | Element, ...]
    """A word that is the id of a fitting object is given as that object."""

    @property
    def targets(self) -> list[Element]:
        """The objects that it names, in order."""
        return [piece for piece in self.pieces if not isinstance(piece, str)]

    @property
    def words(self) -> list[str]:
        """The words that are the id of no fitting object."""
        return [piece for piece in self.pieces[1::2] if isinstance(piece, str)]

    @property
    def is_list(self) -> bool:
        """Whether it only lists its words, so that their order means nothing."""
        return all(
            _SEPARATORS.fullmatch(str(between)) for between in self.pieces[::2]
        ) and not any(word.lower() in _OPERATORS for word in self.words)

    def with_ids(self, ids: Mapping[Element, str | None]) -> str:
        """Spell it with other ids for some of its targets."""
        return "".join(
            piece if isinstance(piece, str) else ids.get(piece) or piece.xml_id or ""
            for piece in self.pieces
        )


def find_id_texts(
    binding: Binding, objects: Collection[Element]
) -> dict[Element, IdText]:
    """Read each such text among the objects of one document."""
    found = {}
    for rule in binding.ids_in_text:
        owner_class = binding.classes[rule.on].cls
        target_class = binding.classes[rule.names].cls
        relevant = [o for o in objects if isinstance(o, (owner_class, target_class))]
        by_id = {
            each.xml_id: each
            for each in relevant
            if isinstance(each, target_class) and isinstance(each.xml_id, str)
        }
        for owner in relevant:
            if not isinstance(owner, owner_class):
                continue
            text = getattr(owner, rule.member)
            applies = not rule.when or getattr(owner, rule.when) == rule.equals
            if applies and isinstance(text, str):
                pieces = (by_id.get(piece, piece) for piece in _WORD.split(text))
                found[owner] = IdText(rule, tuple(pieces))
    return found


def unknown_ids(
    binding: Binding, objects: Collection[Element]
) -> Iterator[tuple[Element, IdsInText, str]]:
    """Yield each object whose text has a word that names nothing, with a message."""
    other_names: dict[IdsInText, set[str]] = {}
    for owner, text in find_id_texts(binding, objects).items():
        rule = text.rule
        words = [word for word in text.words if word.lower() not in _OPERATORS]
        if words and rule not in other_names:
            other_names[rule] = _other_names(binding, rule, objects)
        # A sign alone, such as the minus of an expression, is no name.
        words = [w for w in words if w not in other_names[rule] and w.strip(".-")]
        if words:
            members = binding.classes[rule.on].members
            element = next(m.element for m in members if m.name == rule.member)
            message = f"{element} names {', '.join(words)}, but no {rule.names} in this document has such an id"
            yield owner, rule, message


def _other_names(
    binding: Binding, rule: IdsInText, objects: Collection[Element]
) -> set[str]:
    """Return the words of the names that a text may use in place of ids."""
    if not rule.or_by:
        return set()
    target_class = binding.classes[rule.names].cls
    names = (getattr(o, rule.or_by) for o in objects if isinstance(o, target_class))
    return {word for name in names for word in _WORD.findall(str(name))}

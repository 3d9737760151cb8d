"""Users' classes that generated classes also inherit from. They are named, and never imported."""

import keyword
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...spec.metamodel import InputError, Model, suggestion
from ..naming.python import TAKEN_BY_TYPES, Names, free_name

_IN_EVERY_MODULE = {"abstract", "dataclass", "datetime", "deprecated", "field"}


class Mixin(NamedTuple):
    """A user's class."""

    module: str
    name: str
    alias: str
    """What the generated module calls it."""


def check_mixins(given: Mapping[str, Sequence[str]], models: Sequence[Model]) -> None:
    """Raise InputError for a mixin that is not `module:Class`, or for a class that no release has."""
    known = {name for model in models for name in _classes_by_name(Names(model))}
    for name, mixins in given.items():
        if name not in known:
            releases = " or ".join(model.title for model in models)
            raise InputError(
                f'there is no class "{name}" in {releases} to give a mixin{suggestion(name, known)}'
            )
        for mixin in mixins:
            module, _, attribute = mixin.partition(":")
            words = [*module.split("."), attribute]
            if not all(w.isidentifier() and not keyword.iskeyword(w) for w in words):
                raise InputError(
                    f'the mixin "{mixin}" of {name} must be spelled like acme.extras:PartMethods'
                )


def mixins_by_class(
    given: Mapping[str, Sequence[str]], names: Names
) -> dict[str, list[Mixin]]:
    """Return each class's mixins, by its name in the standard, without those that it inherits."""
    classes = _classes_by_name(names)
    wanted = defaultdict[str, list[str]](list)
    for name, texts in given.items():
        if name in classes:
            wanted[classes[name]] += texts
    taken = {*TAKEN_BY_TYPES, *_IN_EVERY_MODULE, *names.types.values()}
    mixins = {}
    for text in sorted({text for texts in wanted.values() for text in texts}):
        module, _, name = text.partition(":")
        mixins[text] = Mixin(module, name, free_name(name, taken))
        taken.add(mixins[text].alias)
    found = {}
    for name, texts in wanted.items():
        bases = names.model.lineage(name)[:-1]
        inherited = {text for base in bases for text in wanted.get(base.name, ())}
        found[name] = [mixins[t] for t in dict.fromkeys(texts) if t not in inherited]
    return found


def _classes_by_name(names: Names) -> dict[str, str]:
    """From a class's name, in Python or in the standard, to the latter."""
    own = [class_.name for class_ in names.model.classes]
    return {names.types[name]: name for name in own} | {name: name for name in own}

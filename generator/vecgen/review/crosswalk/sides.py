"""One of the two models, with what its profile declares about the other."""

from collections.abc import Collection, Iterable, Iterator

from ...spec.metamodel import Finding, Member, Model, Source, suggestion
from ...spec.metamodel.names import squashed
from ...spec.profiles.counterparts import ANY_CLASS, CONTAINER
from ...spec.profiles.profile import Profile, bundled_profile


def normalized(name: str) -> str:
    """Drop case, separators and a plural ending: `Control_points` equals `controlPoint`."""
    word = squashed(name)
    if word.endswith("ies"):
        return word.removesuffix("ies") + "y"
    return word if word.endswith(("ss", "us", "is")) else word.removesuffix("s")


class Side:
    """A model, and the counterparts that the overlay and its profile declare for it."""

    def __init__(self, model: Model, other: Model, overlay: Profile) -> None:
        self.model, self.other = model, other
        overlays = [overlay] if overlay.is_for(model.standard) else []
        self.layers = [
            {
                name: declared
                for (standard, name), declared in profile.crosswalk.items()
                if standard == squashed(other.standard)
            }
            for profile in (*overlays, bundled_profile(model.standard))
        ]
        """The declarations by class: the overlay's first, then the bundled profile's."""

    def declared_classes(self, name: str) -> tuple[str, ...] | None:
        """Return a class's declared counterparts.

        None means that nothing is declared, or only classes that the other release lacks.
        """
        for layer in self.layers:
            if name in layer and (classes := layer[name].classes) is not None:
                present = tuple(
                    class_ for class_ in classes if class_ in self.other.by_name
                )
                if present or not classes:
                    return present
        return None

    def declared_member(
        self, class_: str, member: Member, *, generally: bool = False
    ) -> str | None:
        """Return a member's declared counterpart: "" if it has none, None if nothing is declared.

        `generally` asks what is declared for any class, and not for this one and its bases.
        """
        if generally:
            names = [ANY_CLASS]
        else:
            names = [base.name for base in reversed(self.model.lineage(class_))]
        for layer in self.layers:
            for name in names:
                if name in layer and member.name in layer[name].members:
                    return layer[name].members[member.name]
        return None

    def mistakes(self) -> Iterator[Finding]:
        """Warn of names in the overlay that the models lack.

        A bundled profile serves many releases, so it may name what one of them lacks.
        """
        for name, declared in self.layers[0].items():
            if declared.origin.source is not Source.OVERLAY or name == ANY_CLASS:
                continue
            classes = declared.classes or ()
            messages = _unknown([name], self.model.by_name, self.model.title)
            messages += _unknown(classes, self.other.by_name, self.other.title)
            if name in self.model.by_name:
                ours = [member.name for member in self.model.members(name)]
                messages += _unknown(declared.members, ours, name)
                counterparts = [
                    target
                    for target in declared.members.values()
                    if target not in ("", CONTAINER)
                ]
                theirs = self._members_of_counterparts(name, classes)
                messages += _unknown(counterparts, theirs, f"the counterpart of {name}")
            for message in messages:
                yield Finding.warning("unused-overlay", name, message, declared.origin)

    def _members_of_counterparts(
        self, name: str, declared: tuple[str, ...]
    ) -> list[str]:
        """Return the member names of the declared classes, or else of those named alike."""
        if declared:
            classes = [class_ for class_ in self.other.by_name if class_ in declared]
        else:
            classes = [
                class_
                for class_ in self.other.by_name
                if normalized(class_) == normalized(name)
            ]
        return [
            member.name for class_ in classes for member in self.other.members(class_)
        ]


def _unknown(names: Iterable[str], known: Collection[str], where: str) -> list[str]:
    """Return a message for each name that is not known."""
    return [
        f"{where} has no {name}{suggestion(name, known)}"
        for name in names
        if name not in known
    ]

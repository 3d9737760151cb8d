"""One of the two models, with what its profile declares about the other."""

from collections.abc import Iterator

from ..metamodel import Finding, Member, Model, Source, suggestion
from ..metamodel.names import squashed
from ..profiles.counterparts import ANY_CLASS, CONTAINER
from ..profiles.profile import Profile, bundled_profile


def normalized(name: str) -> str:
    """`Control_points` and `controlPoint` are one name."""
    word = squashed(name)
    if word.endswith("ies"):
        return word[:-3] + "y"
    return word if word.endswith(("ss", "us", "is")) else word.removesuffix("s")


class Side:
    def __init__(self, model: Model, other: Model, overlay: Profile) -> None:
        self.model, self.other = model, other
        overlays = [overlay] if overlay.is_for(model.standard) else []
        self.layers = [
            {
                name: each
                for (standard, name), each in profile.crosswalk.items()
                if standard == squashed(other.standard)
            }
            for profile in (*overlays, bundled_profile(model.standard))
        ]

    def declared_classes(self, name: str) -> tuple[str, ...] | None:
        """None where nothing is declared, or only classes that the other release lacks."""
        for layer in self.layers:
            if name in layer and (classes := layer[name].classes) is not None:
                present = tuple(each for each in classes if each in self.other.by_name)
                if present or not classes:
                    return present
        return None

    def declared_member(
        self, class_: str, member: Member, *, generally: bool = False
    ) -> str | None:
        names = (
            [ANY_CLASS]
            if generally
            else [each.name for each in reversed(self.model.lineage(class_))]
        )
        return next(
            (
                layer[name].members[member.name]
                for layer in self.layers
                for name in names
                if name in layer and member.name in layer[name].members
            ),
            None,
        )

    def mistakes(self) -> Iterator[Finding]:
        """What an overlay names that is not there. A profile serves many releases, so it may."""
        for name, each in self.layers[0].items():
            if each.origin.source is not Source.OVERLAY or name == ANY_CLASS:
                continue
            theirs = [
                one
                for one in self.other.by_name
                if (
                    one in each.classes
                    if each.classes
                    else normalized(one) == normalized(name)
                )
            ]
            checks = [
                ([name], list(self.model.by_name), self.model.title),
                (list(each.classes or ()), list(self.other.by_name), self.other.title),
            ]
            if name in self.model.by_name:
                checks.append(
                    (
                        list(each.members),
                        [one.name for one in self.model.members(name)],
                        name,
                    )
                )
                counterparts = [
                    one for one in each.members.values() if one not in ("", CONTAINER)
                ]
                checks.append(
                    (
                        counterparts,
                        [
                            one.name
                            for class_ in theirs
                            for one in self.other.members(class_)
                        ],
                        f"the counterpart of {name}",
                    )
                )
            for words, known, where in checks:
                for word in words:
                    if word not in known:
                        yield Finding.warning(
                            "unused-overlay",
                            name,
                            f"{where} has no {word}{suggestion(word, known)}",
                            each.origin,
                        )

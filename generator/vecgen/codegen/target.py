"""`Target` and `Job`: how any output, ours or a user's, is made."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from ..spec.metamodel import Figure, Model

if TYPE_CHECKING:
    from .filters import Filters
    from .templating import Templates

Files = Mapping[str, str | bytes]


@dataclass(frozen=True)
class Job:
    """What a target is given to generate one release."""

    model: Model
    templates: "Templates"
    package: str
    """The name that the release's Python package is imported by."""
    images: dict[Figure, tuple[str, bytes]] = field(default_factory=dict)
    """Empty unless a chosen target uses images."""
    runtime: str | None = None
    """The module that the Python package imports the runtime from, if it gets no copy."""
    mixins: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """For a class's name, its mixins as `module:Class`."""

    @cached_property
    def filters(self) -> "Filters":
        """Names and descriptions, as templates get them."""
        from .filters import Filters

        return Filters(self.model)

    def render(self, template: str, **values: object) -> str:
        """Render one of the user's templates, by its path in their folder."""
        return self.templates.with_filters(self.filters).render(
            template, **{"model": self.model, "package": self.package, **values}
        )


@dataclass(frozen=True)
class Target:
    """One kind of output."""

    name: str
    """The name of its folder."""
    emit: Callable[[Job], Files]
    """Gives the files of one release, by their paths inside the target's folder."""
    emit_all: Callable[[Sequence[Job]], Files] | None = None
    """Gives the files of all releases together, in place of `emit`, if there are several."""
    is_package: bool = False
    """Whether its files are those of the Python package, so that `python_dir` is their folder."""
    uses_package: bool = True
    """Whether it reads `Job.package`."""
    uses_images: bool = False
    libraries: tuple[str, ...] = ()
    """The distributions whose versions can change the output, beside those that every run uses."""
    requires: tuple[tuple[str, str], ...] = ()
    """Each module that it needs and vecgen does not, with what to install for it."""

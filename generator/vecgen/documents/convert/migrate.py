"""Carry the objects of one release's bindings over to those of another."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...runtime.objects.collector import collector_paused
from ...runtime.objects.element import Element
from ...spec.metamodel.names import capitalized
from ...spec.profiles.profile import Profile, bundled_profile
from ...spec.profiles.step_plan import ModelLookup, plan
from ..opening.bindings_cache import Package
from .backwards import BACKWARDS
from .custom_properties import Keeper
from .fitting import Fitting
from .forwards import FORWARDS
from .ledger import Ledger, spelled
from .nodes import Node, Targets, to_nodes, to_objects
from .pruning import Pruning
from .reshaping import Reshaping
from .settings import Settings
from .step_checks import vet


@dataclass(frozen=True)
class Route:
    """From which release to which, and on what terms."""

    old: Package
    new: Package
    profile: Profile
    settings: Mapping[str, str]
    allow_loss: bool
    restate_version: bool


def migrate(route: Route, root: Element, ledger: Ledger) -> Element | None:
    """The document in the new release, or None if the ledger has what forbids it."""
    with collector_paused():
        return _migrate(route, root, ledger)


def _migrate(route: Route, root: Element, ledger: Ledger) -> Element | None:
    old, new = ModelLookup(route.old.model), ModelLookup(route.new.model)
    binding = route.new.binding
    nodes = list(to_nodes(route.old.binding, root).values())
    top = nodes[0]
    flawed = _flawed_references(route.old, nodes)
    steps = route.profile.migrations
    of_functions = [step.target for step in steps if step.kind == "function"]
    settings = Settings(route.settings, binding, nodes, of_functions)

    work = Reshaping(nodes, old, new, route.settings, ledger)
    planned = plan(steps, old, new)
    bundled = bundled_profile(binding.standard).migrations
    vet([step for step in steps if step not in bundled], planned, old, new, ledger)
    for step, backwards in planned:
        if run := (BACKWARDS if backwards else FORWARDS).get(step.kind):
            run(work, step)
    version = _take_version(route, top, ledger)
    keeper = Keeper(binding, route.profile.keeping)
    nodes = Fitting(old.model, new.model, binding, keeper, settings, ledger).run(top)
    needs = len(ledger.needs)
    Pruning(binding, nodes, flawed, ledger).run(drop_incomplete=route.allow_loss)

    is_empty = len(ledger.needs) > needs
    if is_empty or (not route.allow_loss and (ledger.losses or ledger.needs)):
        return None
    result = to_objects(binding, top)
    # Without their cycles, the nodes go at once and cost no collection.
    for node in nodes:
        node.fields.clear()
    if version is not None:
        setattr(result, binding.version_field, version)
    return result


def _flawed_references(
    package: Package, nodes: Sequence[Node]
) -> set[tuple[Node, str]]:
    """The references that have too few or too many targets, or one of the wrong class."""
    classes = package.binding.classes
    flawed = set()
    for node in nodes:
        for element, items in node.fields.items():
            if type(items) is Targets:
                member = classes[node.type].by_element[element]
                is_miscounted = (
                    not member.lower <= len(items) <= (member.upper or len(items))
                )
                if is_miscounted or not all(
                    issubclass(classes[item.type].cls, member.classes) for item in items
                ):
                    flawed.add((node, element))
    return flawed


def _take_version(route: Route, top: Node, ledger: Ledger) -> str | None:
    """Give the root the new release's version. Return a foreign one that is to stay."""
    model = route.new.model
    name = model.xml.version_member
    if not name:
        return None
    is_attribute = model.member(model.xml.root, name) is None
    stated = (
        top.attributes.get(name) if is_attribute else next(iter(top.get(name)), None)
    )
    # KBL files write `2.4.sr1` as `2.4 SR-1`.
    version = re.sub(r"\.sr([0-9]+)$", r" SR-\1", model.version)
    if is_attribute:
        top.attributes[name] = version
    else:
        top.fields[capitalized(name)] = [version]
    if stated is not None and not route.restate_version:
        return stated
    if stated != version:
        ledger.change(
            top, f"{top.type}.{name}", f"{spelled(stated)} is {spelled(version)} now"
        )
    return None

"""Convert the objects of one release's bindings to those of another."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...runtime.objects.collector import collector_paused
from ...runtime.objects.element import Element
from ...spec.metamodel.names import capitalized
from ...spec.profiles.profile import Profile, bundled_profile
from ...spec.profiles.step_plan import ModelLookup, plan
from ..opening.bindings_cache import Package
from .custom_properties import CustomProperties
from .fitting import Fitting
from .ledger import Ledger, spelled
from .nodes import Node, Targets, to_nodes, to_objects
from .pruning import Pruning
from .settings import Settings
from .step_checks import check_steps
from .step_context import StepContext
from .step_functions import BACKWARDS, FORWARDS


@dataclass(frozen=True)
class Route:
    """The source and target release of a conversion, and its options."""

    old: Package
    new: Package
    profile: Profile
    settings: Mapping[str, str]
    allow_loss: bool
    restate_version: bool
    keep_incomplete: bool = False
    """Whether an object stays though it lacks a required value. The result may then be invalid."""


@collector_paused()
def migrate(route: Route, root: Element, ledger: Ledger) -> Element | None:
    """Return the document in the new release, or None if a loss or a missing value stops it."""
    old, new = ModelLookup(route.old.model), ModelLookup(route.new.model)
    binding = route.new.binding
    nodes = list(to_nodes(route.old.binding, root).values())
    top = nodes[0]
    flawed = _flawed_references(route.old, nodes)
    steps = route.profile.migrations
    read_by_steps = [step.target for step in steps if step.kind == "function"]
    settings = Settings(route.settings, binding, nodes, read_by_steps)

    work = StepContext(nodes, old, new, settings, ledger)
    planned = plan(steps, old, new)
    bundled = bundled_profile(binding.standard).migrations
    check_steps(
        [step for step in steps if step not in bundled], planned, old, new, ledger
    )
    for step, backwards in planned:
        if run := (BACKWARDS if backwards else FORWARDS).get(step.kind):
            run(work, step)
            work.finish_step()
    version = _update_version(route, top, ledger)
    properties = CustomProperties(binding, route.profile.keeping)
    nodes = Fitting(old.model, new.model, binding, properties, settings, ledger).run(
        top
    )
    ledger.changes += settings.unused()
    needs = len(ledger.needs)
    drop_incomplete = route.allow_loss and not route.keep_incomplete
    Pruning(binding, nodes, flawed, ledger).run(drop_incomplete)

    is_empty = len(ledger.needs) > needs
    if is_empty or (not route.allow_loss and (ledger.losses or ledger.needs)):
        return None
    result = to_objects(binding, top)
    # Break the cycles, so that the nodes are freed without the garbage collector.
    for node in nodes:
        node.fields.clear()
    if version is not None:
        setattr(result, binding.version_field, version)
    return result


def _flawed_references(
    package: Package, nodes: Sequence[Node]
) -> set[tuple[Node, str]]:
    """Return the references that have too few or too many targets, or one of the wrong class."""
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


def _update_version(route: Route, top: Node, ledger: Ledger) -> str | None:
    """Give the root the new release's version. Return the file's own if that is to stay."""
    model = route.new.model
    name = model.xml.version_member
    if not name:
        return None
    is_attribute = model.member(model.xml.root, name) is None
    version = model.stated_version
    if is_attribute:
        stated = top.attributes.get(name)
        top.attributes[name] = version
    else:
        stated = next(iter(top.get(name)), None)
        top.fields[capitalized(name)] = [version]
    if stated is not None and not route.restate_version:
        return stated
    if stated != version:
        ledger.change(
            top, f"{top.type}.{name}", f"{spelled(stated)} is {spelled(version)} now"
        )
    return None

"""Which module each type lives in: that of its package, wherever Python allows."""

from collections import defaultdict

from ...spec.metamodel import Classifier, Kind, Model
from ..naming.python import Names


def assign_modules(model: Model, names: Names) -> dict[str, list[Classifier]]:
    """Group the types by module: simple types first, then each class after its base.

    A base must be imported before its subclass. Where two packages inherit from each
    other, the classes that would make the imports circular go to `package_2`.
    """
    module_of: dict[str, str] = {}
    imports: dict[str, set[str]] = defaultdict(set)
    reserved = set(names.modules.values())

    def reaches(start: str, goal: str) -> bool:
        return any(other == goal or reaches(other, goal) for other in imports[start])

    for type_ in sorted(model.types, key=lambda type_: len(model.lineage(type_.name))):
        package = "placeholders" if type_.placeholder else names.modules[type_.package]
        module = "unions" if type_.kind is Kind.UNION else package
        if type_.base:
            base_module = module_of[type_.base]
            number = 1
            while reaches(base_module, module) or module in reserved - {package}:
                number += 1
                module = f"{package}_{number}"
            if base_module != module:
                imports[module].add(base_module)
        module_of[type_.name] = module

    modules: dict[str, dict[str, Classifier]] = defaultdict(dict)
    for type_ in sorted(model.types, key=lambda type_: type_.kind is Kind.CLASS):
        module = module_of[type_.name]
        for ancestor in model.lineage(type_.name):
            if module_of[ancestor.name] == module:
                modules[module].setdefault(ancestor.name, ancestor)
    return {name: list(modules[name].values()) for name in sorted(modules)}

"""Which module each type lives in: that of its package, wherever Python allows."""

from collections import defaultdict
from itertools import count

from ...metamodel import Classifier, Kind, Model
from ...naming.python import Names


def assign_modules(model: Model, names: Names) -> dict[str, list[Classifier]]:
    """Each module's types: simple ones first, then the classes with each after its base.

    A base must be imported before its subclass. Where two packages inherit from each
    other, the classes that would close the circle go to `package_2`.
    """
    home: dict[str, str] = {}
    imports: dict[str, set[str]] = defaultdict(set)
    reserved = set(names.modules.values())

    def reaches(start: str, goal: str) -> bool:
        return any(each == goal or reaches(each, goal) for each in imports[start])

    for each in sorted(model.types, key=lambda each: len(model.lineage(each.name))):
        package = "placeholders" if each.placeholder else names.modules[each.package]
        above = home.get(each.base or "")
        module, numbers = "unions" if each.kind is Kind.UNION else package, count(2)
        while above and (reaches(above, module) or module in reserved - {package}):
            module = f"{package}_{next(numbers)}"
        home[each.name] = module
        if above and above != module:
            imports[module].add(above)

    modules: dict[str, dict[str, Classifier]] = defaultdict(dict)
    for each in sorted(model.types, key=lambda each: each.kind is Kind.CLASS):
        for one in model.lineage(each.name):
            if home[one.name] == home[each.name]:
                modules[home[one.name]].setdefault(one.name, one)
    return {name: list(modules[name].values()) for name in sorted(modules)}

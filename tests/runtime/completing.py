"""Turn a sketch of a few objects into a whole document that the official schema takes."""

import dataclasses
from datetime import datetime

from vecgen.codegen.naming.python import Names, snake_case
from vecgen.spec.metamodel.containment import shortest_paths

_VALUES = {
    "string": "x",
    "integer": 1,
    "double": 1.0,
    "boolean": True,
    "dateTime": datetime(2024, 1, 1),
}


def sketch(cls, **fields):
    """Make an object in which only the given fields are filled."""
    required = {
        field.name: None
        for field in dataclasses.fields(cls)
        if field.default is field.default_factory
    }
    return cls(**required | fields)


class Maker:
    """`o.Slot(slot_number="1")` is an object in which only the given fields are filled."""

    def __init__(self, vec):
        self.vec = vec

    def __getattr__(self, name):
        cls = getattr(self.vec, name)
        return lambda **fields: sketch(cls, **fields)

    def number(self, value, unit=None):
        return self.NumericalValue(value_component=value, unit_component=unit)


class Completer:
    """Fills what is required, and gives each object that is referred to a place."""

    def __init__(self, model, package):
        self.model = model
        self.package = package
        self.names = Names(model)
        self.spec_names = {python: name for name, python in self.names.types.items()}
        self.paths = shortest_paths(model)

    def document(self, start):
        """Return the root of a document that holds `start`."""
        self.shared = {}
        self.contained = set()
        self.filled = set()
        self.homeless = [start]
        is_root = self._name(start) == self.model.xml.root
        self.root = start if is_root else self._make(self.model.xml.root)
        self.contained.add(self.root)
        setattr(
            self.root, snake_case(self.model.xml.version_member), self.model.version
        )
        self._fill(self.root)
        # The list grows while it is read.
        for element in self.homeless:
            self._fill(element)
        for element in self.homeless:
            self._fill(element)
            if element not in self.contained:
                self._place(element)
        return self.root

    def _name(self, element):
        return self.spec_names[type(element).__name__]

    def _make(self, name):
        return sketch(getattr(self.package, self.names.types[name]))

    def _place(self, element):
        owner = self.root
        *above, (last, _) = self.paths[self._name(element)]
        for member, name in above:
            if (owner, name) not in self.shared:
                self.shared[owner, name] = self._make(name)
                self._add(owner, member, self.shared[owner, name])
            owner = self.shared[owner, name]
        self._add(owner, last, element)
        for holder in list(self.shared.values()):
            self._fill(holder)

    def _add(self, owner, member, value):
        field = self.names.field(member)
        if member.multiplicity.many:
            setattr(owner, field, [*(getattr(owner, field) or ()), value])
        else:
            setattr(owner, field, value)
        if member.kind != "reference":
            self.contained.add(value)

    def _held(self, element, member):
        value = getattr(element, self.names.field(member))
        if value is None:
            return []
        return value if member.multiplicity.many else [value]

    def _fill(self, element):
        if element in self.filled:
            return
        self.filled.add(element)
        for member in self.model.members(self._name(element)):
            while len(self._held(element, member)) < member.multiplicity.lower:
                self._add(element, member, self._value(member))
            if self.model[member.type].kind not in ("class", "union"):
                continue
            for value in self._held(element, member):
                if member.kind == "reference":
                    self.homeless.append(value)
                else:
                    self.contained.add(value)
                    self._fill(value)

    def _value(self, member):
        """Return the same value each time, so that it tells no two objects apart."""
        type_ = self.model[member.type]
        if type_.kind == "enumeration":
            return type_.literals[0].value
        if type_.kind not in ("class", "union"):
            return _VALUES[type_.xml_type or "string"]
        name = self.model.concrete(type_.name)[0].name
        if member.kind != "reference":
            return self._make(name)
        return self.shared.setdefault(name, self._make(name))

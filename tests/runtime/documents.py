"""Documents to test with, and a comparison that shares no code with the bindings."""

import dataclasses
import math
import random
from datetime import UTC, datetime, timedelta, timezone

from vecgen.codegen.naming.python import Names
from vecgen.spec.metamodel.containment import shortest_paths

NAMESPACE = "http://www.prostep.org/ecad-if/2011/vec"
XSI = "http://www.w3.org/2001/XMLSchema-instance"
PART = '<PartVersion id="p"><CompanyName>c</CompanyName><PartNumber>1</PartNumber><PartVersion>a</PartVersion><PrimaryPartType>Wire</PrimaryPartType></PartVersion>'


def xml(*lines, version="2.1.0"):
    """The first of `lines` is line 3."""
    head = f'<v:VecContent xmlns:v="{NAMESPACE}" xmlns:xsi="{XSI}" id="root">\n<VecVersion>{version}</VecVersion>'
    return "\n".join([head, *lines, "</v:VecContent>"])


def document(inside="", xml_id="d"):
    return f'<DocumentVersion id="{xml_id}"><CompanyName>c</CompanyName><DocumentNumber>1</DocumentNumber><DocumentVersion>a</DocumentVersion>{inside}</DocumentVersion>'


def new_part(vec, number="1", **more):
    return vec.PartVersion(
        **{
            "company_name": "c",
            "part_number": number,
            "part_version": "a",
            "primary_part_type": vec.PrimaryPartType.WIRE,
        }
        | more
    )


def new_document(vec, number="1", **more):
    return vec.DocumentVersion(
        **{"company_name": "c", "document_number": number, "document_version": "a"}
        | more
    )


def new_content(vec, **more):
    return vec.VecContent(vec_version=vec.VecVersion.V2_1_0, **more)


def data_of(root, ids=True):
    """Every object's class and values, with other objects by the order in which they are met."""
    numbers, queue, result = {root: 0}, [root], []

    def plain(value):
        if isinstance(value, list):
            return [plain(each) for each in value]
        if not dataclasses.is_dataclass(value):
            return repr(value)
        if value not in numbers:
            numbers[value] = len(queue)
            queue.append(value)
        return numbers[value]

    for each in queue:
        names = [name for name in each.__dataclass_fields__ if ids or name != "xml_id"]
        result.append(
            (type(each).__name__, {name: plain(getattr(each, name)) for name in names})
        )
    return result


_VALUES = {
    "string": [
        "",
        " padded ",
        "a & <b> ]]> \"'",
        "line\r\nend\rtab\t\n",
        "Größe € 🔌",
        "plain",
    ],
    "integer": [0, -7, 10**17],
    "double": [0.0, -0.0, 1e-300, 0.1, 1.5e300, math.inf, -math.inf, math.nan],
    "boolean": [True, False],
    "dateTime": [
        datetime(1, 1, 2),
        datetime(2024, 2, 29, 1, 2, 3, 45, UTC),
        datetime(9999, 1, 1, tzinfo=timezone(-timedelta(hours=3, minutes=30))),
    ],
}


class Filler:
    """A random document with every member of every class that a document can hold."""

    def __init__(self, model, package, seed, without=()):
        self.model, self.package, self.names = model, package, Names(model)
        self.random, self.without = random.Random(seed), without
        self.paths = shortest_paths(model)
        self.spelled = {python: name for name, python in self.names.types.items()}
        self.root = self.make(model.xml.root)
        for name in reversed(self.paths):
            self.fill(self.place(name), name, everything=True)
        self.made = {}
        for name, each in self.contained(self.root):
            self.made.setdefault(name, []).append(each)
        for text in model.ids_in_text:
            # The text is random, and writing warns of it if what it could name has no id.
            for number, each in enumerate(self.made.get(text.names, ())):
                each.xml_id = f"named{number}"
        for name, objects in self.made.items():
            for member in model.members(name):
                targets = (
                    [
                        one
                        for each in model.concrete(member.type)
                        for one in self.made.get(each.name, ())
                    ]
                    if member.kind == "reference"
                    else ()
                )
                for each in objects if targets and self.wanted(name, member) else ():
                    chosen = self.random.sample(
                        targets, min(len(targets), member.multiplicity.upper or 2)
                    )
                    setattr(
                        each,
                        self.names.field(member),
                        chosen if member.multiplicity.many else chosen[0],
                    )

    def wanted(self, name, member):
        return (name, member.name) not in self.without

    def make(self, name):
        cls = getattr(self.package, self.names.types[name])
        made = cls(
            **{
                each.name: None
                for each in dataclasses.fields(cls)
                if each.default is each.default_factory
            }
        )
        for each in self.model.xml_attributes(name):
            setattr(made, self.names.xml_attribute(name, each.name), "urn:a&b:ä")
        self.fill(made, name, everything=False)
        return made

    def place(self, name):
        """A new object of this class, on a new branch from the last list that has room."""
        path = self.paths[name]
        fork = max(
            (
                at
                for at, (member, _) in enumerate(path)
                if member.multiplicity.upper is None
            ),
            default=len(path),
        )
        owner = self.root
        for at, (member, held) in enumerate(path):
            field = self.names.field(member)
            found = getattr(owner, field)
            present = found if member.multiplicity.many else [found]
            same = [
                each
                for each in present
                if type(each).__name__ == self.names.types[held]
            ]
            child = same[0] if same and at < fork else self.make(held)
            if child not in same:
                kept = present if member.multiplicity.upper is None else present[1:]
                setattr(
                    owner, field, [*kept, child] if member.multiplicity.many else child
                )
            owner = child
        return owner

    def contained(self, made):
        name = self.spelled[type(made).__name__]
        yield name, made
        for member in self.model.members(name):
            value = getattr(made, self.names.field(member))
            for each in value if member.multiplicity.many else [value]:
                if member.kind != "reference" and dataclasses.is_dataclass(each):
                    yield from self.contained(each)

    def fill(self, made, name, everything):
        for member in self.model.members(name):
            bounds, field = member.multiplicity, self.names.field(member)
            if (
                member.kind == "reference"
                or not (everything or bounds.lower)
                or not self.wanted(name, member)
            ):
                continue
            if getattr(made, field) in (None, []):
                values = [
                    self.value(self.model[member.type])
                    for _ in range(max(bounds.lower, 1 + bounds.many * everything))
                ]
                setattr(made, field, values if bounds.many else values[0])

    def value(self, type_):
        if type_.kind == "class":
            return self.make(self.random.choice(self.model.concrete(type_.name)).name)
        if type_.kind == "enumeration":
            return self.random.choice(
                [
                    *getattr(self.package, self.names.types[type_.name]),
                    *["ours"] * type_.open,
                ]
            )
        return self.random.choice(_VALUES[type_.xml_type or "string"])

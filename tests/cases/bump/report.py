"""More of a library written against VEC 1.2.0. A comment marks each line that a bump to 2.0.2 touches."""

# mypy: ignore-errors
# ruff: noqa: I001
import dataclasses
from dataclasses import dataclass
from typing import Optional

import acme.vec
import acme.vec as v
from acme.vec import *  # noqa: F403
from acme.vec import (
    ComponentNodeType,
    WireElementReference as Core,
)
from some_orm import db

from .store import first_wire

Housing = v.ConnectorHousingRole


def loops(path):
    index = v.Index(acme.vec.load(path))
    for role in index.of_type(v.WireRole):
        for core in role.wire_element_reference:
            print("Größe", core.connection)  # breaks
            print(f"ä {core.connection!r:>9} {core.identification}")  # breaks
            if core.connection:  # sure
                print([end.connection_end for end in core.wire_end])  # breaks
    for core in index.referrers(role, Core, "connection"):
        print(core.connection_group)  # breaks
    for end in index.of_type(v.WireEnd):
        print(index.parent(end).connection)  # breaks
    index.referrers(role, Housing, "component_node")  # breaks
    for each in index:
        print(each.number_of_sheets)  # perhaps
    for document in v.load(path).document_version:
        print(document.number_of_sheets, document.document_number)  # sure


def chains(end: Optional["v.WireEnd"], core: Core | None):
    print(core and core.connection.identification)  # breaks
    print(getattr(end, "connection_end", None))  # breaks
    print(first_wire().connection)  # breaks
    return (
        core.wire_end[0]
        .connection_end  # breaks
        .identification
    )  # fmt: skip


def narrowing(role: v.Role, group: v.ConnectionGroup):
    if isinstance(role, Housing):
        print(role.component_node)  # breaks
    print(group.connection, db.connection)
    match role:
        case v.EEComponentRole(component_node=None):  # breaks
            pass
        case v.TerminalRole() as terminal:
            print(terminal.component_port)  # breaks


def now_optional(segment: v.TopologySegment, document: v.DocumentVersion):
    print(segment.form.lower())  # breaks
    if segment.form is not None:  # sure
        print(segment.form.lower())  # sure
    return int(document.number_of_sheets)  # sure


def literals(node: v.ComponentNode, other: str):
    print(node.component_node_type is ComponentNodeType.FUSE)  # sure
    print(node.component_node_type in ("Lamp", "ECU"))  # sure
    print(other == "Lamp", ComponentNodeType.ECU)
    match node.component_node_type:
        case ComponentNodeType.RELAY:  # sure
            pass


def building(core: Core, values):
    v.DocumentVersion(
        document_number="1",
        number_of_sheets="2",  # breaks
    )
    TopologyZoneSpecification()  # noqa: F405  # breaks
    v.TopologyZoneSpecification(**values)  # perhaps
    dataclasses.replace(core, connection=None)  # breaks
    core.connection = None  # breaks
    db.open(connection=None)


def already_updated(core: Core, role: Housing, connection: v.Connection):
    for each in core.connection:
        print(each, len(core.connection), role.component_connector)
    core.connection.append(connection)
    core.connection = [connection]
    v.DocumentVersion(number_of_sheets=2)
    v.TopologyZoneSpecification(identification="zones")


@dataclass(kw_only=True)
class Sheet(v.DocumentVersion):
    pages: int = 0

    def total(self):
        return self.number_of_sheets  # breaks


class Zones(v.TopologyZoneSpecification):
    def __init__(self, name):
        super().__init__()  # breaks


class OwnCore(Core):
    @property
    def connection(self):
        return None


class Client(db.Model):
    def __init__(self, core: Core):
        self.connection = None
        self.core = core

    def check(self, own: OwnCore):
        print(self.connection, own.connection, Zones("a"))
        print(self.core.connection)  # breaks
        return Sheet(number_of_sheets="1")  # breaks

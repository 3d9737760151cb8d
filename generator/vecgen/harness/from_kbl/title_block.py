"""Who made, approved and changed a part, and its project and copyright."""

from ..bindings import kbl, vec
from ..cells import NULL
from .builder import Builder
from .values import descriptions, has_value, iso_date, optional, texts

_REFUSALS = ("rejected", "refused", "withdrawn", "not approved", "abgelehnt")
"""Types of approval for which the usual defaults would say the opposite."""


def add_title_blocks(
    container: kbl.KBLContainer, parts: list[kbl.Part], builder: Builder
) -> None:
    """Convert all of that, for the file and for each part that was converted."""
    content, read = builder.content, builder.read(container)
    content.generating_system_name = optional(read.generating_system_name)
    content.generating_system_version = optional(read.generating_system_version)
    if iso_date(container.date_of_creation):
        content.date_of_creation = iso_date(read.date_of_creation)
    for part in parts:
        _add_copyright(part, builder)
        if isinstance(part, kbl.PartWithTitleBlock):
            _add_project(part, builder)
        item = _item_of(part, builder)
        assert item
        item.change_description += (_change(change, builder) for change in part.change)
    for creation in container.creation:
        _add_creation(creation, builder)
    for approval in container.approval:
        _add_approval(approval, builder)
    for source in container.change_descriptions:
        change = _change(source, builder)
        change.referenced_external_documents = builder.follow_all(
            source, source.external_references, vec.DocumentVersion
        )
        builder.harness_document.change_description.append(change)


def _item_of(part: object, builder: Builder) -> vec.ItemVersion | None:
    """Return a part's document. A module or a configuration has none of its own, so return its version."""
    if isinstance(part, kbl.Module | kbl.HarnessConfiguration):
        return builder.find(part, vec.PartVersion)
    if isinstance(part, kbl.Part):
        return builder.find(part, vec.DocumentVersion)
    return None


def _items_of(
    source: kbl.Creation | kbl.Approval, builder: Builder
) -> list[vec.ItemVersion]:
    items = []
    for part in source.is_applied_to:
        if item := _item_of(part, builder):
            builder.followed.add((source, part))
            items.append(item)
    return list(dict.fromkeys(items))


def _person(
    name: str | None, department: str | None, source: kbl.Element, builder: Builder
) -> vec.Person | None:
    if not has_value(name) and not has_value(department):
        return None
    if not has_value(name):
        name = builder.default(vec.Person, "lastName", NULL, source)
    return vec.Person(last_name=name, department=optional(department))


def _add_copyright(part: kbl.Part, builder: Builder) -> None:
    version = builder.find(part, vec.PartVersion)
    assert version
    if not has_value(part.copyright_note):
        return
    new = vec.CopyrightInformation(
        copyright_note=texts(part.copyright_note, part, builder)
    )
    information = builder.shared(part.copyright_note, new)
    if information is new:
        builder.content.copyright_information.append(new)
    if version.copyright_information in (None, information):
        version.copyright_information = information
        builder.mark_read(part, "copyright_note")


def _add_project(part: kbl.PartWithTitleBlock, builder: Builder) -> None:
    version = builder.find(part, vec.PartVersion)
    assert version
    if version.project:
        return
    read = builder.read(part)
    new = vec.Project(
        identification=optional(read.project_number),
        car_classification_level2=optional(read.car_classification_level_2),
        car_classification_level3=optional(read.car_classification_level_3),
        car_classification_level4=optional(read.car_classification_level_4),
    )
    key = (
        new.identification,
        new.car_classification_level2,
        new.car_classification_level3,
        new.car_classification_level4,
    )
    if any(key):
        version.project = builder.shared(key, new)
        if version.project is new:
            builder.content.project.append(new)


def _change(
    source: kbl.Change | kbl.ChangeDescription, builder: Builder
) -> vec.ChangeDescription:
    read = builder.read(source)
    change = vec.ChangeDescription(
        identification=optional(read.id),
        description=descriptions(source, builder),
        responsible_designer=_person(
            read.responsible_designer, read.designer_department, source, builder
        ),
        approver=_person(read.approver_name, read.approver_department, source, builder),
    )
    if has_value(request := read.change_request):
        change.related_change_request = [request]
    if iso_date(source.change_date):
        change.change_date = iso_date(read.change_date)
    return builder.add(source, change)


def _add_creation(source: kbl.Creation, builder: Builder) -> None:
    """An item has one creation, which needs a date. Any other is left over, on the items themselves."""
    items = _items_of(source, builder)
    if not items:
        return
    builder.property_owners[source] = list(items)
    date = iso_date(source.date)
    if date and not any(item.creation for item in items):
        builder.mark_read(source, "date")
        read = builder.read(source)
        for item in items:
            creator = _person(read.name, read.department, source, builder)
            item.creation = vec.Creation(creation_date=date, creator=creator)


def _add_approval(source: kbl.Approval, builder: Builder) -> None:
    read = builder.read(source)
    status, permission_type = "Approved", "Released"
    if source.type_of_approval.strip().lower() in _REFUSALS:
        status, permission_type = "NotYetApproved", "Checked"
    for item in _items_of(source, builder):
        permission = vec.Permission(
            permission=builder.default(
                vec.Permission, "permission", permission_type, source
            ),
            permitter=_person(read.name, read.department, source, builder),
        )
        if iso_date(source.date):
            permission.permission_date = iso_date(read.date)
        approval = vec.Approval(
            status=builder.default(vec.Approval, "status", status, source),
            additional_level_information=optional(read.type_of_approval),
            permission=[permission],
        )
        item.approval.append(approval)
        builder.property_owners.setdefault(source, []).append(approval)

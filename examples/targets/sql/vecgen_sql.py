"""A target for vecgen: a table for each class, and one for each list.

An object has a row in `object`, and one with the same id for its class and each of its bases.
"""

from collections.abc import Iterator

import vecgen

_TYPES = {"integer": "INTEGER", "boolean": "BOOLEAN", "double": "DOUBLE PRECISION"}


def emit(job: vecgen.Job) -> dict[str, str]:
    """Write the whole schema into one file."""
    tables = ['CREATE TABLE "object" ("@id" TEXT PRIMARY KEY, "@type" TEXT NOT NULL);']
    for class_ in job.model.classes_bases_first:
        tables += _tables(class_, job)
    return {"schema.sql": "\n\n".join(tables) + "\n"}


def _tables(class_: vecgen.Classifier, job: vecgen.Job) -> Iterator[str]:
    name = job.filters.snake_case
    columns = [f'"@id" TEXT PRIMARY KEY {_key(class_.base, job)}']
    columns += (f'"{name(each)}" TEXT' for each in class_.xml_attributes)
    for member in class_.members:
        if not member.multiplicity.many:
            required = " NOT NULL" if member.multiplicity.lower else ""
            columns.append(f'"{name(member)}" {_type(member, job)}{required}')
    yield _create(name(class_), columns)
    for member in class_.members:
        if member.multiplicity.many:
            columns = [
                f'"owner" TEXT NOT NULL {_key(class_.name, job)}',
                '"position" INTEGER NOT NULL',
                f'"value" {_type(member, job)} NOT NULL',
                'PRIMARY KEY ("owner", "position")',
            ]
            yield _create(f"{name(class_)}.{name(member)}", columns)


def _type(member: vecgen.Member, job: vecgen.Job) -> str:
    type_ = job.model[member.type]
    if type_.kind is vecgen.Kind.CLASS:
        return f"TEXT {_key(type_.name, job)}"
    if type_.kind is vecgen.Kind.UNION:
        return f"TEXT {_key(None, job)}"
    return _TYPES.get(type_.xml_type, "TEXT")


def _key(class_name: str | None, job: vecgen.Job) -> str:
    """Objects refer to each other in circles, so a key is checked only at the commit."""
    table = job.filters.snake_case(class_name or "object")
    return f'REFERENCES "{table}" DEFERRABLE INITIALLY DEFERRED'


def _create(table: str, columns: list[str]) -> str:
    return f'CREATE TABLE "{table}" (\n  ' + ",\n  ".join(columns) + "\n);"


SQL = vecgen.Target("sql", emit)

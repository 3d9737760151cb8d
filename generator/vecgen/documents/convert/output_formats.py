"""Write a document as XML, JSON or Turtle."""

import json
from collections.abc import Iterable

from ...runtime.files.dumping import packed_as
from ...runtime.json.writer import to_dict
from ...runtime.objects.element import Element
from ...runtime.problems import WriteError
from ...runtime.rdf.writer import turtle
from ...runtime.xml.writer import Writer
from ...spec.metamodel import InputError
from ..opening.bindings_cache import Package
from .output_names import Form


def written(
    package: Package, root: Element, form: Form, name: str, base: str | None
) -> Iterable[bytes]:
    """Write a document in a form, with gzip if its name asks for that. Raises WriteError."""
    pieces: Iterable[bytes]
    if form == "json":
        text = json.dumps(
            to_dict(package.binding, root),
            ensure_ascii=False,
            allow_nan=False,
            indent=1,
        )
        pieces = [text.encode(), b"\n"]
    elif form == "ttl":
        try:
            pieces = turtle(package.binding, root, base)
        except WriteError:
            raise
        except ValueError as error:
            raise InputError(str(error)) from None
    else:
        pieces = [Writer(package.binding, root).document()]
    return packed_as(name, pieces)

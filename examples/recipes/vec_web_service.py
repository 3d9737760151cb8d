"""Serve the parts of a VEC file as JSON.

VEC_FILE=harness.vec uvicorn --factory vec_web_service:from_environment
"""

import os
from typing import Annotated, Any

import vec_2_1_0 as vec
from fastapi import FastAPI, HTTPException
from pydantic import BaseModel, GetPydanticSchema
from pydantic_core import core_schema

# Left alone, pydantic takes an object for a plain dataclass and follows its references.
AS_DICT = GetPydanticSchema(
    lambda cls, _: core_schema.json_or_python_schema(
        json_schema=core_schema.no_info_after_validator_function(
            lambda data: vec.from_dict(data, cls), core_schema.dict_schema()
        ),
        python_schema=core_schema.is_instance_schema(cls),
        serialization=core_schema.plain_serializer_function_ser_schema(vec.to_dict),
    )
)


class PartUse(BaseModel):
    """A model of your own that holds an object of the bindings."""

    part: Annotated[vec.PartVersion, AS_DICT]
    occurrences: int


def create_app(content: vec.VecContent) -> FastAPI:
    """Return an application that serves a document and its objects."""
    app = FastAPI()
    index = vec.Index(content)
    by_id = {element.xml_id: element for element in vec.walk(content)}

    @app.get("/document")
    def document() -> dict[str, Any]:
        return vec.to_dict(content)

    @app.get("/objects/{xml_id}")
    def one_object(xml_id: str) -> dict[str, Any]:
        """A reference is an id, so a client follows it with another request to this path."""
        if xml_id not in by_id:
            raise HTTPException(404, f"no object has the id {xml_id}")
        return vec.to_dict(by_id[xml_id])

    @app.get("/parts")
    def parts() -> list[PartUse]:
        uses = []
        for part in content.part_version:
            occurrences = index.referrers(part, vec.PartOccurrence, role="part")
            uses.append(PartUse(part=part, occurrences=len(occurrences)))
        return uses

    return app


def from_environment() -> FastAPI:
    """Serve the file that VEC_FILE names."""
    return create_app(vec.load(os.environ["VEC_FILE"]))

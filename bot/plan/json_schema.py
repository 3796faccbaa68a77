"""The plan's JSON Schema, with which an editor completes keys and underlines mistakes."""

import json
from functools import cache

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from bot.plan.schema import Plan, Rank

_LENGTH = r"^([0-9]+(\.[0-9]+)? ?[A-Za-z]+ ?){1,4}$"
_TIME_OF_DAY = r"^([01]?[0-9]|2[0-3]):[0-5][0-9]$"


class _AsEditorsRead(GenerateJsonSchema):
    """The bot reads every value as text, but an editor's YAML makes 911 a number, NO false and 18:00 1080."""

    def str_schema(self, schema: core_schema.StringSchema) -> JsonSchemaValue:
        return {"type": ["string", "number", "boolean"]}

    def bool_schema(self, schema: core_schema.BoolSchema) -> JsonSchemaValue:
        return {"enum": [True, False, "yes", "no"]}

    def timedelta_schema(self, schema: core_schema.TimedeltaSchema) -> JsonSchemaValue:
        return {"type": "string", "pattern": _LENGTH, "description": "A length of time with its unit, like 5m or 2h."}

    def time_schema(self, schema: core_schema.TimeSchema) -> JsonSchemaValue:
        return {"type": ["string", "integer"], "pattern": _TIME_OF_DAY, "description": "A time of day, like 06:00."}

    def enum_schema(self, schema: core_schema.EnumSchema) -> JsonSchemaValue:
        if schema["cls"] is Rank:
            return {"enum": [rank.name.lower() for rank in reversed(Rank)]}
        return super().enum_schema(schema)

    def default_schema(self, schema: core_schema.WithDefaultSchema) -> JsonSchemaValue:
        # An editor would offer defaults in a notation that plans do not use, such as PT5M.
        return self.generate_inner(schema["schema"])

    def nullable_schema(self, schema: core_schema.NullableSchema) -> JsonSchemaValue:
        # An optional key is left out, never left empty.
        return self.generate_inner(schema["schema"])

    def field_title_should_be_set(self, schema: object) -> bool:
        return False


@cache
def schema() -> JsonSchemaValue:
    generated = Plan.model_json_schema(schema_generator=_AsEditorsRead)
    return {"$schema": _AsEditorsRead.schema_dialect, **generated, "title": "eocbot plan"}


def as_text() -> str:
    return json.dumps(schema(), indent=2) + "\n"

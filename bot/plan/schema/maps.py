"""The places that people name, and what the map has behind them."""

from typing import Any

from pydantic import Field, model_validator

from bot.plan.schema.values import Strict


class Place(Strict):
    latitude: float = Field(ge=-90, le=90)
    longitude: float = Field(ge=-180, le=180)
    also: list[str] = []
    """Its other names and spellings."""

    @model_validator(mode="before")
    @classmethod
    def _from_a_pair(cls, given: Any) -> Any:
        pair = given.split(",") if isinstance(given, str) else given
        if isinstance(pair, list) and len(pair) == 2:
            return {"latitude": str(pair[0]).strip(), "longitude": str(pair[1]).strip()}
        return given


class Map(Strict):
    tiles: str | None = None
    """An MBTiles or PMTiles file of pictures beside the plan, or a web address with {z}, {x} and {y}."""
    outline: str | None = None
    """A GeoJSON file beside the plan."""
    credit: str = ""
    within_km: float = Field(default=500, gt=0)
    """Typed coordinates that are further than this from every place are taken for a slip."""

    @property
    def is_online(self) -> bool:
        return (self.tiles or "").startswith(("http://", "https://"))

    @property
    def files(self) -> list[str]:
        return list(filter(None, [None if self.is_online else self.tiles, self.outline]))

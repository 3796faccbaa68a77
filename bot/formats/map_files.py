"""What a centre puts behind its map: pictures in an MBTiles or a PMTiles file, and an outline in GeoJSON."""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pmtiles.reader import MmapSource, Reader

from bot.errors import UserError
from bot.formats.textfile import read_text

OUTLINE_MEGABYTES = 20
_PICTURES = {b"\x89PNG": "image/png", b"\xff\xd8\xff": "image/jpeg", b"GIF8": "image/gif"}
_SHAPES = {
    "FeatureCollection",
    "Feature",
    "GeometryCollection",
    "Polygon",
    "MultiPolygon",
    "LineString",
    "MultiLineString",
}


def picture_type(content: bytes) -> str | None:
    """By what it is, and not by what its sender called it."""
    if content[8:12] == b"WEBP":
        return "image/webp"
    return next((kind for start, kind in _PICTURES.items() if content.startswith(start)), None)


@dataclass(frozen=True)
class Tiles:
    path: Path
    is_pmtiles: bool
    zooms: tuple[int, int]

    @classmethod
    def open(cls, path: Path) -> "Tiles":
        try:
            with path.open("rb") as file:
                start = file.read(15)
                if start.startswith(b"PMTiles"):
                    header = Reader(MmapSource(file)).header()
                    tiles = cls(path, True, (header["min_zoom"], header["max_zoom"]))
                    is_picture = header["tile_type"].name in ("PNG", "JPEG", "WEBP")
                elif start == b"SQLite format 3":
                    # Asked one at a time, each is read from an index.
                    zooms = [_one(path, f"SELECT {end}(zoom_level) FROM tiles") for end in ("min", "max")]
                    tiles = cls(path, False, (zooms[0], zooms[1]))
                    is_picture = bool(picture_type(_one(path, "SELECT tile_data FROM tiles LIMIT 1") or b""))
                else:
                    raise UserError(f"{path} is neither an MBTiles nor a PMTiles file.")
        except OSError as error:
            raise UserError(f"Cannot read {path}: {error.strerror}.") from None
        except (sqlite3.Error, ValueError, IndexError):
            raise UserError(f"{path} is damaged, or holds no tiles.") from None
        if not is_picture:
            raise UserError(f"{path} holds no pictures. Vector tiles cannot be drawn: export them as PNG or JPEG.")
        return tiles

    def get(self, zoom: int, column: int, row: int) -> bytes | None:
        if not (self.zooms[0] <= zoom <= self.zooms[1] and max(column, row) < 2**zoom):
            return None
        if self.is_pmtiles:
            with self.path.open("rb") as file:
                return Reader(MmapSource(file)).get(zoom, column, row) or None
        # MBTiles counts its rows from the south.
        query = "SELECT tile_data FROM tiles WHERE zoom_level = ? AND tile_column = ? AND tile_row = ?"
        return _one(self.path, query, zoom, column, 2**zoom - 1 - row) or None


def _one(path: Path, query: str, *values: int) -> Any:
    with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro&immutable=1", uri=True)) as database:
        return (database.execute(query, values).fetchone() or [None])[0]


def read_outline(path: Path) -> str:
    try:
        shapes = json.loads(read_text(path, megabytes=OUTLINE_MEGABYTES))
        points = list(_points(shapes))
    except (ValueError, RecursionError) as error:
        raise UserError(f"{path} is not GeoJSON: {str(error)[:100]}.") from None
    if not (isinstance(shapes, dict) and shapes.get("type") in tuple(_SHAPES) and points):
        raise UserError(f"{path} is not GeoJSON with any lines or areas in it.")
    if not all(abs(point[0]) <= 360 and abs(point[1]) <= 90 for point in points):
        raise UserError(f"{path} is not in degrees, with the longitude first. Export it as WGS 84 (EPSG:4326).")
    return json.dumps(shapes, separators=(",", ":"))


def _points(node: Any) -> Iterator[list[float]]:
    if isinstance(node, dict):
        for key in ("features", "geometry", "geometries", "coordinates"):
            yield from _points(node.get(key))
    elif isinstance(node, list) and len(node) > 1 and all(isinstance(each, int | float) for each in node):
        yield node
    elif isinstance(node, list):
        for each in node:
            yield from _points(each)
    elif node is not None:
        raise ValueError(f"a position holds something that is not a number, near {node!r}")

"""A centre's own tiles and outline."""

import io
import sqlite3
from contextlib import closing

import pytest
from PIL import Image
from playwright.sync_api import expect
from pmtiles.tile import Compression, TileType, zxy_to_tileid
from pmtiles.writer import write

from bot.plan.loading import load_plan
from bot.web.maps import read_background
from tests.support.pages import serving

PANGAI = (10, 16, 569)
"""The zoom, column and row of the tile that it is on."""
USUAL = "outline: outline.geojson"


def picture():
    file = io.BytesIO()
    Image.new("RGB", (256, 256), "green").save(file, "PNG")
    return file.getvalue()


def mbtiles(path, content):
    zoom, column, row = PANGAI
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data)")
        database.execute("INSERT INTO tiles VALUES (?, ?, ?, ?)", (zoom, column, 2**zoom - 1 - row, content))


def pmtiles(path, content):
    kind = TileType.PNG if content == picture() else TileType.MVT
    corners = dict.fromkeys(
        ("min_lon_e7", "min_lat_e7", "max_lon_e7", "max_lat_e7", "center_lon_e7", "center_lat_e7"), 0
    )
    with write(path) as writer:
        writer.write_tile(zxy_to_tileid(*PANGAI), content)
        writer.finalize({"tile_type": kind, "tile_compression": Compression.NONE, "center_zoom": 10, **corners}, {})


@pytest.fixture(params=[mbtiles, pmtiles])
def tiled(request, tmp_path, edited_plan):
    def plan(content):
        request.param(tmp_path / "our tiles", content)
        return edited_plan((USUAL, "tiles: our tiles"))

    return plan


def test_tiles_are_served_from_the_centres_file(start, tiled):
    with serving(start(tiled(picture()))) as site:
        assert site.client().get("/map/tiles/10/16/569").content == picture()
        for elsewhere in ("10/16/454", "11/16/569", "10/99999/1", "99/1/1"):
            assert site.client().get(f"/map/tiles/{elsewhere}").status_code == 204


def test_the_wall_draws_them(start, tiled, page):
    with serving(start(tiled(picture()))) as site:
        page.goto(site.link("Day Officer", "/wall"))
        expect(page.locator("img.leaflet-tile-loaded[src$='/10/16/569']")).to_be_visible()
        page.goto("about:blank")


def test_vector_tiles_are_named_as_the_trouble(tiled):
    [problem] = read_background(load_plan(str(tiled(b"\x1f\x8b vectors")))).problems
    assert "Vector tiles cannot be drawn" in problem


@pytest.mark.parametrize(
    ("key", "content", "problem"),
    [
        ("tiles", None, "Cannot read"),
        ("tiles", b"PMTiles\x03", "damaged"),
        ("tiles", b"SQLite format 3\0" + bytes(99), "damaged"),
        ("tiles", b"PK zipped", "neither an MBTiles nor a PMTiles"),
        ("outline", b'{"type": "Polygon", "coordinates": [[[563000, 7809000], [1, 2]]]}', "WGS 84"),
        ("outline", b'{"type": "LineString", "coordinates": [[1, 2], [NaN, 2]]}', "WGS 84"),
        ("outline", b'{"type": "LineString", "coordinates": [[1, 2], [null, 2]]}', "not a number"),
        ("outline", b'{"type": "Topology"}', "not GeoJSON with any lines"),
        ("outline", b"<kml/>", "not GeoJSON"),
    ],
)
def test_a_bad_file_is_named_and_the_map_goes_on_without_it(start, edited_plan, tmp_path, key, content, problem):
    if content:
        (tmp_path / "bad").write_bytes(content)
    eoc = start(edited_plan((USUAL, f"{key}: bad")))
    assert problem in read_background(eoc.stage.plan).problems[0]
    with serving(eoc) as site:
        assert "Pangai" in site.client("Controller").get("/console/map").text

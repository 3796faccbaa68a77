"""Exporting from a centre, and reading the files back as their users would."""

import csv
import io
import json
from decimal import Decimal

from lxml import etree
from openpyxl import load_workbook
from pypdf import PdfReader

from bot.centre.exports.incident_choice import find_incident
from bot.centre.exports.orders import read_order


def exported(eoc, kind, form, incident=None):
    with eoc.stage.engine.reading() as centre:
        scoped = centre.within(find_incident(centre, incident)) if incident else centre
        return read(read_order(scoped, kind, form, chosen=bool(incident)).file(bom=False).content, form)


def read(content, form):
    """Rows from CSV and JSON, rows by sheet from XLSX, and one line of words from PDF."""
    if form == "csv":
        return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"), newline="")))
    if form == "json":
        return json.loads(content, parse_float=Decimal)
    if form == "geojson":
        return json.loads(content)["features"]
    if form == "kml":
        marks = etree.fromstring(content).iterfind(".//{*}Placemark")
        return [
            {name: mark.findtext(f".//{{*}}{name}") for name in ("name", "description", "coordinates")}
            for mark in marks
        ]
    if form == "xlsx":
        sheets = {sheet.title: list(sheet.values) for sheet in load_workbook(io.BytesIO(content))}
        return {title: [dict(zip(rows[0], row, strict=True)) for row in rows[1:]] for title, rows in sheets.items()}
    return " ".join(word for page in PdfReader(io.BytesIO(content)).pages for word in page.extract_text().split())


def row(rows, **wanted):
    [found] = [each for each in rows if all(each[name] == value for name, value in wanted.items())]
    return found


def pick(found, *columns):
    return [found[column] for column in columns]

import codecs
import csv
import io
import json
import re
import subprocess
import sys
from dataclasses import replace
from datetime import datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook
from openpyxl.utils.escape import unescape
from pypdf import PdfReader

from bot.errors import UserError
from bot.formats.printing.files import printed
from bot.formats.printing.paper import Boxes, Chart, Format, Lines, Paper, Table

NOW = datetime(2027, 2, 8, 9, 5, tzinfo=ZoneInfo("Pacific/Tongatapu"))
FORMULAS = ["=1+1", "+1+1", "-1+1", "@SUM(A1)", " =1+1", "\t=1", "\n=1"]
COSTS = Table(("at", "amount", "count", "note"), [(NOW, Decimal("-1234.50"), -3, None)], "Costs")


def paper(*parts, **details):
    return Paper("Message log", "Haʻapai EOC", NOW, parts, **details)


def texts(*values):
    return Table(("text",), [(value,) for value in values])


def as_csv(paper):
    return list(csv.reader(io.StringIO(printed(paper, Format.CSV, "log").content.decode(), newline="")))


def as_json(paper):
    return json.loads(printed(paper, Format.JSON, "log").content, parse_float=Decimal)


def as_book(paper):
    return load_workbook(io.BytesIO(printed(paper, Format.XLSX, "log").content))


def as_pdf(paper):
    return PdfReader(io.BytesIO(printed(paper, Format.PDF, "log").content))


def pages(paper):
    return [" ".join(page.extract_text().split()) for page in as_pdf(paper).pages]


def test_a_file_is_named_for_its_format_and_never_for_a_path():
    file = printed(paper(COSTS), Format.JSON, "../D1 Vavaʻu: SitRep")
    assert (file.name, file.media_type) == ("D1-Vavaʻu-SitRep.json", "application/json")


def test_csv_loads_neither_large_library():
    script = (
        "import sys; from bot.formats.printing.files import *; from bot.formats.printing.paper import *;"
        "printed(Paper('', '', None, [Table(['a'], [])]), Format.CSV, 'a');"
        "print({'reportlab', 'openpyxl'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"


def test_csv_has_iso_times_and_bare_numbers():
    assert as_csv(paper(Lines("", ["Aside"]), COSTS))[1] == ["2027-02-08T09:05:00+13:00", "-1234.50", "-3", ""]


def test_csv_guards_formulas_but_not_phone_numbers():
    assert as_csv(paper(texts(*FORMULAS, "+12025550101")))[1:] == [*([f"'{f}"] for f in FORMULAS), ["+12025550101"]]


def test_csv_has_a_byte_order_mark_only_if_asked():
    assert printed(paper(COSTS), Format.CSV, "a").content.startswith(b"at,")
    assert printed(paper(COSTS), Format.CSV, "a", bom=True).content.startswith(codecs.BOM_UTF8 + b"at,")
    assert printed(paper(COSTS), Format.JSON, "a", bom=True).content.startswith(b"[")


def test_csv_is_refused_where_there_is_no_table():
    with pytest.raises(UserError, match="not a table"):
        as_csv(paper(Lines("", ["Words"])))


def test_data_stands_for_the_forms_in_every_format_but_pdf():
    forms = paper(Boxes("T1", {"what": "On the form"}), COSTS, data=texts("In the data"))
    assert as_csv(forms) == [["text"], ["In the data"]]
    assert as_json(forms) == [{"text": "In the data"}]
    assert list(as_book(forms).active.values) == [("text",), ("In the data",)]
    assert "On the form" in pages(forms)[0]


def test_json_keeps_every_digit():
    exact = Decimal("12345678901234567.10")
    [record] = as_json(paper(Table(("amount", "at", "note"), [(exact, NOW, None)])))
    assert (str(record["amount"]), record["at"], record["note"]) == (str(exact), "2027-02-08T09:05:00+13:00", None)
    assert as_json(paper(texts())) == []


def test_json_of_several_parts_is_an_object():
    parts = COSTS, texts("a"), Lines("Notes", ["b"]), Boxes("Form", {"c": 1}), Chart("Wait", "min", {"Fire": 2.5})
    whole = as_json(paper(*parts, mark="EXERCISE", heading={"incident": "Ana"}, signatures={"by": "Controller"}))
    assert (whole["mark"], whole["incident"], whole["signatures"]) == ("EXERCISE", "Ana", {"by": "Controller"})
    assert whole["parts"][1:] == [
        {"title": "", "rows": [{"text": "a"}]},
        {"title": "Notes", "lines": ["b"]},
        {"title": "Form", "values": {"c": 1}},
        {"title": "Wait", "unit": "min", "bars": {"Fire": Decimal("2.5")}},
    ]


def test_a_sheet_starts_with_its_header_and_holds_real_dates_and_numbers():
    book = as_book(paper(COSTS, Lines("Notes", ["Fuel"]), mark="EXERCISE", heading={"incident": "Ana"}))
    sheet = book.active
    assert list(sheet.values) == [COSTS.columns, (NOW.replace(tzinfo=None), -1234.5, -3, None)]
    assert (sheet.freeze_panes, sheet.auto_filter.ref, sheet["B2"].number_format) == ("A2", "A1:D2", "0.00")
    assert sheet.column_dimensions["A"].width > len("2027-02-08 09:05")
    assert book.sheetnames == ["EXERCISE Costs", "EXERCISE About"]
    about = dict(book.worksheets[-1].values)
    assert (about["incident"], about["time zone"], about["Notes"]) == ("Ana", "Pacific/Tongatapu", "Fuel")


def test_tables_with_awkward_titles_get_a_sheet_each():
    titles = ["In/out [all]?", "x" * 40, "X" * 41, "About"]
    names = as_book(paper(*(replace(COSTS, title=title) for title in titles))).sheetnames
    assert names == ["In out all", "x" * 31, f"{'X' * 27} 2", "About", "About 2"]


def test_a_workbook_stores_formulas_and_overlong_numbers_as_text():
    cells = as_book(paper(texts(*FORMULAS, "#N/A", 10**17 + 1))).active["A"][1:]
    assert [cell.value for cell in cells] == [*FORMULAS, "#N/A", str(10**17 + 1)]
    assert {cell.data_type for cell in cells} == {"s"}


@pytest.mark.parametrize("text", ["a\x00b\x1b\r\uffff _x0041_", "ab" * 40_000, "\x01🌀" * 9000], ids=len)
def test_a_workbook_loses_nothing_that_a_cell_cannot_hold(text):
    header, row = as_book(paper(Table(("text", "ref"), [(text, "R1")]))).active.values
    assert (header[:2], row[1]) == (("text", "ref"), "R1")
    assert "".join(map(unescape, [row[0], *row[2:]])) == text
    assert max(len(cell.encode("utf-16-le")) for cell in row) <= 2 * 32_767


def test_a_pdf_prints_every_kind_of_part():
    parts = COSTS, Lines("Notes", ["Fuel"]), Boxes("Form", {"due": NOW}), Chart("Wait", "min", {"Fire": 2.5, "Met": 0})
    [page] = pages(paper(*parts, heading={"incident": "Ana"}, signatures={"approved by": "Controller"}))
    for expected in (
        "Haʻapai EOC Message log Incident Ana",
        "Costs At Amount Count Note 8 Feb 2027 09:05 -1,234.50 -3",
        "Notes Fuel Form Due 8 Feb 2027 09:05",
        "Wait (min) Fire 2.5 Met 0",
        "Approved by Controller",
        "Page 1 of 1 Copy made 8 Feb 2027 09:05 (UTC+13:00)",
    ):
        assert expected in page


def test_a_pdf_carries_its_own_letters_and_reads_no_markup():
    words = ["Nukuʻalofa mālō", "Évacuée, cœur", "Эвакуация школы", "<b>Bold</b> &amp; <img src='x'/> (a\\b"]
    document = as_pdf(paper(Lines("", words), texts(*words)))
    assert [document.pages[0].extract_text().count(text) for text in words] == [2] * len(words)
    fonts = document.pages[0]["/Resources"]["/Font"].values()
    assert all("/FontFile2" in font["/FontDescriptor"] for font in fonts)


def test_a_letter_that_the_font_lacks_is_spelled_out():
    assert "[U+6C34] [U+1F300 cyclone] a[U+001B]b" in pages(paper(Lines("", ["水 🌀 a\x1bb"])))[0]


def test_every_page_has_the_header_the_mark_and_its_number_and_no_row_is_lost():
    rows = [(f"R{number}", "secret", "word " * (3000 if number == 50 else 3)) for number in range(120)]
    read = pages(paper(Table(("ref", "key", "text"), rows, on_paper=("ref", "text")), mark="EXERCISE"))
    assert len(read) > 3
    for number, page in enumerate(read, 1):
        assert "Ref Text" in page
        assert "EXERCISE" in page
        assert f"Page {number} of {len(read)}" in page
    whole = " ".join(read)
    assert re.findall(r"R\d+", whole) == [row[0] for row in rows]
    assert (whole.count("word"), whole.count("secret")) == (3000 + 119 * 3, 0)


def test_each_form_can_have_a_page_of_its_own():
    read = pages(paper(*(Boxes(f"T{number}", {"what": "Pump"}, new_page=True) for number in (1, 2))))
    assert [re.findall(r"T\d", page) for page in read] == [["T1"], ["T2"]]


def test_an_empty_part_says_so():
    empty = texts(), Lines("Notes", []), Boxes("Form", {}), Chart("Wait", "min", {})
    assert pages(paper(*empty))[0].count("Nothing recorded.") == len(empty)


@pytest.mark.parametrize(("details", "size"), [({}, (595, 842)), ({"country": "US", "wide": True}, (792, 612))])
def test_the_sheet_is_the_size_that_the_country_uses(details, size):
    box = as_pdf(paper(**details)).pages[0].mediabox
    assert (round(box.width), round(box.height)) == size


@settings(max_examples=25)
@given(st.text(st.characters(), max_size=60), st.sampled_from([1, 40]))
def test_any_text_anywhere_stays_on_the_page(text, times):
    text *= times
    parts = Table((text, "n"), [(text, 1)], text), Lines(text, [text] * 2), Boxes(text, {text: text})
    anything = Paper(text, text, NOW, [*parts, Chart(text, text, {text: -1.5})], {text: text}, {text: text})
    places = []
    for page in as_pdf(anything).pages:
        places += [args[4:] for args, operator in page.get_contents().operations if operator == b"Tm"]
    assert all(30 < x < 565 and 20 < y < 820 for x, y in places if (x, y) != (0, 0))
    assert as_json(anything)[0]["n"] == 1
    assert as_book(anything).active["B2"].value == 1


@pytest.mark.parametrize(
    ("text", "from_the_left"),
    [
        ("שלום 12 עולם", "םלוע 12 םולש"),
        ("Sent: שלום עולם at 9", "Sent: םלוע םולש at 9"),
        ("باب", "\ufe8f\ufe8e\ufe91"),
    ],
)
def test_hebrew_and_arabic_are_printed_in_the_order_of_reading(text, from_the_left):
    drawn = []

    def note(operator, operands, *_):
        if operator == b"Tj":
            drawn.append(operands[0].original_bytes)

    [page] = PdfReader(io.BytesIO(printed(paper(texts(text)), Format.PDF, "log").content)).pages
    page.extract_text(visitor_operand_before=note)
    # Readers turn text round again, so each code is looked up in the fonts' own tables.
    tables = [font.get_object().get("/ToUnicode") for font in page["/Resources"]["/Font"].values()]
    codes = [
        dict(re.findall(r"<(\w\w)> <(\w{4})>", table.get_object().get_data().decode())) for table in tables if table
    ]
    assert from_the_left in {
        "".join(chr(int(table.get(f"{code:02X}", "0"), 16)) for code in line) for line in drawn for table in codes
    }

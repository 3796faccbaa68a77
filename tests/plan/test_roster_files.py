import io
import zipfile
from itertools import count

import pytest
from openpyxl import Workbook

from bot.errors import UserError
from bot.formats.textfile import read_text
from bot.plan.roster.cells import read_cell, understand
from bot.plan.roster.reading import read_roster
from tests.conftest import bundled

PLAIN = "name,phone,role\nCôte Warden,+447700900150,field\n"
GOOGLE = "First Name,Last Name,Organization Title,Phone 1 - Label,Phone 1 - Value,Phone 2 - Label,Phone 2 - Value\n"
OUTLOOK = "Title,First Name,Last Name,Company,Job Title,Business Fax,Business Phone,Mobile Phone\n"
HEADER, WARDEN = ["Name", "Mobile", "Role"], ["Côte Warden", 7700900150, "Field"]


def workbook(**sheets):
    book = Workbook(write_only=True)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(out := io.BytesIO())
    return out.getvalue()


def zipped(name, content, times=1):
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for number in range(times):
            archive.writestr(f"{name}{number}.xml", content)
    return out.getvalue()


@pytest.fixture
def read(tmp_path):
    def read(content, country="GB", **options):
        (tmp_path / "list.dat").write_bytes(content.encode() if isinstance(content, str) else content)
        return read_roster(tmp_path / "list.dat", country, **options)

    return read


@pytest.mark.parametrize(
    "content",
    [
        *(PLAIN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")),
        PLAIN.replace(",", "\t").replace("\n", "\r\n"),
        PLAIN.replace("Warden", "\x1b[32mWarden\x1b[0m"),
        "sep=;\n" + PLAIN.replace(",", ";"),
        "Wardens, north, south\n;;\nFULL NAME;Cell No.;Position\n\n Co\u0302te\xa0Warden ;7700900150;FIELD\n;;\n",
        "Name,Surname,Tel,Role\nCôte,Warden,07700 900150,field\n",
        GOOGLE + "Côte,Warden,Field,Work,01632 960150,Mobile,07700 900150 ::: 07700 900151\n",
        OUTLOOK + "Dr,Côte,Warden,Quayside Bakery,Field,01632 960151,01632 960150,0044 7700 900150\n",
        'name,phone,role\nCôte Warden,="07700900150",field\n',
        workbook(Notes=[["Keep this up to date"]], People=[["Wardens"], [], HEADER, WARDEN]),
    ],
    ids=count(),
)
def test_a_list_reads_the_same_however_it_was_saved(read, content):
    listing = understand(bundled("sevenoaks"), read(content))
    [person] = listing.people.values()
    assert (person["name"], person["phone"], person["position"]) == ("Côte Warden", "+447700900150", "field")
    assert not listing.faults


@pytest.mark.parametrize(
    "cell",
    ["\u202a07700\u2011900150\u202c", "447700900150", "7700900150.0", "4.47700900150E+11", "+44 (0)7700 900150"],
)
def test_a_number_reads_the_same_however_it_was_written(cell):
    assert read_cell(bundled("sevenoaks"), "phone", cell) == {"phone": "+447700900150"}


@pytest.mark.parametrize("cell", ["4,47701E+11", "447701000000", "07700 900150, 12", "07700 900150 / 07700 900151"])
def test_a_number_that_may_be_someone_elses_is_refused(cell):
    with pytest.raises(UserError, match=r"rounded|not a whole"):
        read_cell(bundled("sevenoaks"), "phone", cell)


@pytest.mark.parametrize(("cell", "code"), [("TONGAN", "to"), ("fr_CA", "fr-ca"), ("English (UK)", "en")])
def test_a_language_is_a_code_or_an_english_name(cell, code):
    assert read_cell(bundled("sevenoaks"), "language", cell) == {"language": code}


CARD = "BEGIN:VCARD\r\nVERSION:{}\r\n{}\r\nEND:VCARD\r\n"
COUNTRY_HEADINGS = ("CountryCode", "ISO Country", "Business Country/Region", "Cell Country", "Country Name")
PICTURE = "\r\n ".join(["A" * 72] * 900)


@pytest.mark.parametrize(
    "content",
    [
        "Name,Country,Phone 1,Phone Country 1,SMS 1,SMS 1 Country\nCôte Warden,GB,1632960150,GB,2025550121,us\n",
        "Name,Country code,Mobile number\nCôte Warden,+1,(202) 555-0121\n",
        "Name,Mobile,Country\nCôte Warden,202 555 0121,United States\n",
        "Name,Mobile,Country\nCôte Warden,+1 202 555 0121,Atlantis\n",
        *(f"Name,Mobile,{heading}\nCôte Warden,2025550121,US\n" for heading in COUNTRY_HEADINGS),
        CARD.format("4.0", "FN:Côte Warden\r\nADR:;;;;;;USA\r\nTEL;PREF=2:2025550141\r\nTEL;PREF=1:2025550121"),
        "URN:Tel,name\n1(202) 5 550 121,Côte Warden\n",
        CARD.format("3.0", "FN:Côte Warden\r\nitem1.TEL:+12025550141\r\nitem1.X-ABLabel:Office\r\nTEL:+12025550121"),
        CARD.format("3.0", "N:Warden;Côte;;;\r\nTEL;TYPE=FAX:+12025550141\r\nTEL;type=CELL,VOICE:+12025\r\n 550121"),
        CARD.format("4.0", 'FN:Côte Warden\r\nTEL;VALUE=uri;TYPE="voice,cell":tel:+1-202-555-0121').encode("utf-16"),
        CARD.format(
            "2.1",
            "FN;CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:C=C3=B4te =\r\nWarden\r\nTEL;HOME:+12025550141\r\n"
            f"PHOTO;ENCODING=BASE64;JPEG:/9j/{PICTURE}\r\n\r\nTEL;CELL:+12025550121",
        ),
    ],
    ids=count(),
)
def test_a_number_is_read_in_its_own_country_and_from_a_card(read, content):
    listing = understand(bundled("sevenoaks"), read(content))
    assert [(one["name"], one["phone"]) for one in listing.people.values()] == [("Côte Warden", "+12025550121")]
    assert not listing.faults


def test_a_country_is_never_guessed_and_a_damaged_card_is_named(read):
    faults = read("Name,Mobile,Country\nOne,7700900150,Atlantis\nTwo,7700900150,TO\nThree,7700900150,\n").faults
    assert [(row, why.split(".")[0]) for row, why in faults] == [
        (2, "'Atlantis' is not a known country"),
        (3, "'7700900150' is not a whole number in TO"),
    ]
    [(_, why)] = read("Name,Mobile,Home Country,Business Country\nOne,2025550121,US,GB\n").faults
    assert "'US or GB' is not a known country" in why
    cards = CARD.format("3.0", "FN:One\r\nTEL:+12025550121") + "BEGIN:VCARD\r\nFN:Two\r\nTEL:+120255"
    assert read(cards).faults == [(2, "this card is cut short or damaged. Export the contacts again.")]


@pytest.mark.parametrize("cell", ["(202) 555-0136", "202-555-0136"])
def test_another_countrys_national_number_is_not_taken_for_an_international_one(cell):
    with pytest.raises(UserError, match="not a whole"):
        read_cell(bundled("tonga-ieoc"), "phone", cell)


def test_the_code_page_follows_the_country_and_a_wrong_one_is_noticed(read):
    content = "name,phone\nДежурный,+12025550150\n".encode("cp1251")
    assert "cp1251 (Дежурный)" in read(content, "BG").notes[0]
    with pytest.raises(UserError, match=r"row 2: read as cp1252.*--encoding"):
        read(content)
    assert read(content, encoding="cp1251").rows[2]["name"] == "Дежурный"


@pytest.mark.parametrize(
    ("content", "told"),
    [
        (lambda: b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "old Office file.*save it as"),
        (lambda: b"%PDF-1.7", "a PDF.*save it as"),
        (lambda: workbook(People=[HEADER])[:900], "damaged"),
        (lambda: workbook(Day=[HEADER], Night=[HEADER]), "several sheets: Day, Night.*--sheet"),
        (lambda: PLAIN.encode("mac-roman"), "--encoding"),
        (lambda: PLAIN.encode() + b"Caf\xe9,,\n", "line 3: this is not UTF-8"),
        (lambda: PLAIN + '"Pilot,,\n', "row 3.*stray"),
        (lambda: b"x" * 20_000_001, "20 MB"),
        (lambda: "name\n" + "x\n" * 50_001, "50,000 rows"),
        (lambda: zipped("xl/worksheets/sheet", "<row><c><v>1</v></c></row>" * 51_000), "50,000 rows"),
        (lambda: zipped("xl/part", bytes(1_000_000), 101), "unpacks to more than"),
    ],
)
def test_a_file_that_cannot_be_trusted_is_refused_with_what_to_do(read, content, told):
    with pytest.raises(UserError, match=told):
        read(content())


def test_a_sheet_can_be_chosen_and_a_formula_with_no_result_is_a_fault(read):
    file = read(workbook(Day=[HEADER, WARDEN], Night=[HEADER, ["Pilot", 7700900151, "=Day!C2"]]), sheet="night")
    [(number, fault)] = understand(bundled("sevenoaks"), file).faults
    assert (number, "formula" in fault) == (2, True)


def test_an_unknown_job_title_is_a_fault_until_it_is_ignored(read):
    content = OUTLOOK + "Dr,Côte,Warden,Quayside Bakery,Head Baker,,01632 960150,\n"
    [(_, fault)] = understand(bundled("sevenoaks"), read(content)).faults
    assert '--ignore "Job Title"' in fault
    listing = understand(bundled("sevenoaks"), file := read(content, ignore=["job title"]))
    assert not listing.faults
    assert "Quayside Bakery" in listing.notes[0]
    assert "Columns ignored: Title, Job Title, Business Fax." in file.notes
    assert "No mobile in row 2" in file.notes[-1]


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be", "utf-16", "utf-8-sig"])
def test_any_text_file_may_be_utf_16_with_or_without_a_mark(tmp_path, encoding):
    (tmp_path / "plan").write_bytes("centre: Nukuʻalofa\r\n".encode(encoding))
    assert read_text(tmp_path / "plan", megabytes=1) == "centre: Nukuʻalofa\n"

import pytest

from bot.errors import UserError


@pytest.mark.parametrize(
    ("line", "told"),
    [
        ("Controler: hello", "Did you mean 'Controller'?"),
        ("Field Officer (slack): hello", "is not on slack"),
        ("@ 2027-02-08 08:00", "only goes forward"),
        ("@ tomorrow", "not a date and time"),
        ("+ soon", "not a length of time"),
        ("+ 9999d", "at most 366 days"),
        ("! down fax", "not an event"),
        ("hello", "cannot read this line"),
    ],
)
def test_a_bad_line_is_explained(eoc, line, told):
    with pytest.raises(UserError) as mistake:
        eoc(line)
    assert told in str(mistake.value)

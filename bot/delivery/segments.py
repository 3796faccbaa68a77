"""What a text costs by SMS (3GPP TS 23.038)."""

_BASIC = frozenset(
    "@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞÆæßÉ !\"#¤%&'()*+,-./0123456789:;<=>?"
    "¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà"
)
_ESCAPED = frozenset("\f^{}\\[~]|€")
_GSM7 = _BASIC | _ESCAPED


def is_gsm7(text: str) -> bool:
    return _GSM7.issuperset(text)


def _measured(text: str) -> tuple[list[int], int, int]:
    """Each letter's size; and the room in a message of one segment, and in each segment of a longer one."""
    if is_gsm7(text):
        return [2 if letter in _ESCAPED else 1 for letter in text], 160, 153
    return [2 if ord(letter) > 0xFFFF else 1 for letter in text], 70, 67


def fills_a_segment(text: str) -> bool:
    """Some networks number the parts with a longer header, and some phones with none."""
    sizes, alone, joined = _measured(text[:200])
    return sum(sizes) in (alone, joined, joined - 1)


def segments(text: str) -> int:
    sizes, alone, joined = _measured(text)
    if sum(sizes) <= alone:
        return 1
    # A two-unit character is never divided between segments.
    count, used = 1, 0
    for size in sizes:
        if used + size > joined:
            count, used = count + 1, 0
        used += size
    return count

from sqlalchemy import event

from store import Received


def test_deactivating_counts_the_unscreened_reports_without_loading_them(active):
    active(*(f"{agency} Liaison: Tree down" for agency in ("Police", "Fire", "Health")))
    loaded = []

    def note(received, _context):
        loaded.append(received.text)

    event.listen(Received, "load", note)
    try:
        heard = active.confirmed("Controller: /deactivate It has passed")
    finally:
        event.remove(Received, "load", note)
    assert "3 reports" in heard["Controller"]
    assert "/deactivate It has passed" in loaded
    assert not [text for text in loaded if "Tree down" in text]

"""What someone asked to have exported, from the command line or in chat, and printing it."""

from dataclasses import dataclass
from types import SimpleNamespace

from bot.centre.core.context import Centre
from bot.centre.core.message import Refusal
from bot.centre.exports.catalogue import KINDS, Covers, Kind, as_kind, document_called
from bot.centre.exports.incident_choice import usual_incident
from bot.formats.printing.files import File, printed
from bot.formats.printing.paper import Format
from bot.plan.names import nearest
from store import Incident, Person


@dataclass(frozen=True)
class Order:
    name: str
    """A kind's name, or a document's reference."""
    kind: Kind
    format: Format
    covered: Centre
    """In the scope that the paper covers, unless it covers `everything`."""
    everything: bool = False

    @property
    def incident(self) -> Incident | None:
        return None if self.everything else self.covered.incident

    @property
    def centre(self) -> object:
        """A centre's own wording may read `order.centre.pinned`."""
        return SimpleNamespace(pinned=not self.everything)

    def file(self, *, bom: bool, reader: Person | None = None) -> File:
        paper = self.kind.make(self.covered, everything=self.everything, reader=reader)
        words = (
            paper.mark,
            self.name,
            self.incident.name if self.incident else "",
            f"{paper.printed_at:%Y-%m-%d-%H%M}",
        )
        return printed(paper, self.format, " ".join(filter(None, words)), bom=bom)


def read_order(centre: Centre, words: str, wanted: str | None, *, chosen: bool = False) -> Order:
    """With `chosen`, it covers the centre's scope; without, what its kind usually does. Raises Refusal."""
    name = words.lower().replace("_", "-")
    centre = centre if chosen else centre.within(usual_incident(centre))
    if (kind := KINDS.get(name)) is None:
        incident = centre.incident
        document = document_called(centre, name, incident)
        if document is None and name in centre.plan.forms:
            raise Refusal("export/no_document", form=centre.plan.forms[name], incident=incident)
        if document is None:
            raise Refusal("export/unknown", typed=words, guess=nearest(name, [*KINDS, *centre.plan.forms]))
        name, kind, centre = document.ref, as_kind(document), centre.of(document)
    if wanted and wanted.lower() not in kind.formats:
        raise Refusal("export/bad_format", name=name, typed=wanted, formats=kind.formats)
    everything = not chosen and kind.covers == Covers.EVERYTHING
    return Order(name, kind, Format(wanted.lower()) if wanted else kind.formats[0], centre, everything)

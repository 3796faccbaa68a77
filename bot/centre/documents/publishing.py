"""Publishing approved public notices as CAP, and working out which earlier ones each replaces.

Within a series, an area belongs to one publication at a time. A reader of CAP drops the whole of a message that is
referenced, so whatever a new notice leaves of an earlier one is published again.
"""

from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Any

from pydantic import TypeAdapter
from sqlmodel import col

from bot.centre.boards import boards
from bot.centre.checklists.checklists import StepAnnounced
from bot.centre.core.context import Centre
from bot.centre.core.events import NoticeWithdrawn, on
from bot.centre.documents import drafts
from bot.formats.cap.alert import Alert, Area, Info
from bot.formats.cap.writing import legible, reference, write_alert
from bot.plan.schema import PUBLIC, AlertTerms, Form
from store import Document, Publication

FEED_PATH = "/cap/feed.atom"
ALERT_PATH = "/cap/{identifier}.xml"
LONGEST_HEADLINE = 160

_EVERYWHERE = ""
"""The key of the plan's own area, whatever the plan calls it."""
_INFOS = TypeAdapter(list[Info])
_CURRENT = ~col(Publication.replaced)


@dataclass(frozen=True)
class Published:
    """What the approver is told."""

    url: str | None
    """None for a correction of a notice that later ones have replaced everywhere."""
    expires_at: datetime | None = None
    replaces: Collection[str] = ()
    standing: Collection[Publication] = ()
    """The rest of its series that is still in force."""


@dataclass(frozen=True)
class _Publishable:
    source: str
    terms: AlertTerms
    event: str
    texts: dict[str, str]
    """By language."""
    areas: dict[str, str]
    lasts: timedelta | None = None
    corrects: str | None = None
    named_before: Collection[str] = ()
    """The areas of the document that it corrects."""


def url_of(centre: Centre, publication: Publication) -> str:
    return centre.site + ALERT_PATH.format(identifier=publication.identifier)


def in_force(centre: Centre, most: int) -> list[Publication]:
    return centre.latest(Publication, _CURRENT, Publication.expires_at > centre.now, most=most)


def names_in(document: Document, section: str) -> list[str]:
    """Each line of the section, or each part between commas."""
    parts = drafts.as_blanks(document.sections).get(section, "").split(",")
    return [name for part in parts if (name := part.strip())]


def publish_document(centre: Centre, document: Document, form: Form) -> Published | None:
    terms = form.cap
    if not (document.public and terms.publish):
        return None
    sent = drafts.shown(document)
    languages = [terms.languages[section["id"]] for section in sent if section["id"] in terms.languages]
    texts = {
        language: "\n".join(
            line["text"]
            for section in sent
            if terms.languages.get(section["id"], language) == language
            for line in section["lines"]
        )
        for language in languages or [centre.plan.language]
    }
    names = names_in(document, terms.area or "")
    # A hidden section is published only as far as it was sent.
    said, unsaid = " ".join(texts.values()).casefold(), centre.words("document/area_unsaid")
    areas = {_key(name): name if name.casefold() in said else unsaid for name in names}
    item = _Publishable(document.ref, terms, form.title, texts, areas, terms.lasts)
    if document.corrects_id:
        original = centre.session.get_one(Document, document.corrects_id)
        before = [_key(name) for name in names_in(original, terms.area or "")]
        item = replace(item, corrects=original.ref, named_before=before or [_EVERYWHERE])
    return _publish(centre, item)


@on(StepAnnounced)
def _publish_notice(centre: Centre, announced: StepAnnounced) -> None:
    """A stand-down reaches the public only if they had been told, and is published only then."""
    notice, terms = announced.notice, announced.terms
    if terms and PUBLIC in notice.groups:
        item = _Publishable(notice.ref, terms, announced.title, {centre.plan.language: notice.text}, {})
        announced.publications.extend(filter(None, [_publish(centre, item)]))


@on(NoticeWithdrawn)
def _cancel_with_notice(centre: Centre, withdrawn: NoticeWithdrawn) -> None:
    _withdraw(centre, centre.all(Publication, _CURRENT, Publication.source == withdrawn.ref))


def _publish(centre: Centre, item: _Publishable) -> Published | None:
    settings, terms = centre.plan.cap, item.terms
    if settings is None or centre.scope.exercise:
        return None
    corrected = centre.all(Publication, _CURRENT, Publication.source == item.corrects) if item.corrects else []
    series = centre.all(Publication, _CURRENT, Publication.series == terms.series) if terms.series else []
    others = [other for other in series if other.source != item.corrects]
    # Mending a word of yesterday's alert must not put it back in place of today's order.
    overtaken = {key for other in others for key in other.areas if key in item.named_before}
    named = item.areas or {_EVERYWHERE: settings.area}
    areas = {key: name for key, name in named.items() if key not in overtaken}
    if not areas:
        _withdraw(centre, corrected)
        return Published(None)

    overlapped = [other for other in others if other.areas.keys() & areas.keys()]
    displaced = {key: other.id for other in overlapped for key in other.areas}
    for other in overlapped:
        other.replaced = True
        _publish_again(centre, other, other.areas.keys() - areas.keys(), other)
    for original in corrected:
        _put_back(centre, original, original.areas.keys() - areas.keys())
        displaced |= original.displaced

    infos = [_info(centre, item, language) for language in item.texts]
    earlier = [*corrected, *(other for other in overlapped if terms.clears or other.expires_at > centre.now)]
    publication = _issue(
        centre,
        infos,
        earlier,
        sender=settings.sender,
        source=item.source,
        series=terms.series,
        expires_at=centre.now + (item.lasts or settings.lasts),
        areas=areas,
        displaced=displaced,
    )
    rest = (_CURRENT, Publication.series == terms.series, Publication.expires_at > centre.now)
    standing = centre.all(Publication, *rest, Publication.id != publication.id) if terms.series else []
    replaces = list(dict.fromkeys(old.source for old in earlier))
    return Published(url_of(centre, publication), publication.expires_at, replaces, standing)


def _key(area: str) -> str:
    return boards.row_key(area) or area


def _info(centre: Centre, item: _Publishable, language: str) -> Info:
    terms, text = item.terms, legible(item.texts[language]).strip()
    headline = text.partition("\n")[0]
    return Info(
        language=language,
        category=(terms.category,),
        event=terms.event or item.event,
        response=(terms.response,) if terms.response else (),
        severity=terms.severity,
        urgency=terms.urgency,
        certainty=terms.certainty,
        sender_name=centre.plan.centre,
        # Half a sentence could say the opposite of the whole.
        headline=headline if 0 < len(headline) <= LONGEST_HEADLINE else terms.event or item.event,
        description=text,
        effective=centre.now,
    )


def _put_back(centre: Centre, mistaken: Publication, keys: Collection[str]) -> None:
    """Areas that were named by mistake return to the notices that they were under."""
    for earlier_id in sorted({mistaken.displaced[key] for key in keys if key in mistaken.displaced}):
        its = [key for key in keys if mistaken.displaced.get(key) == earlier_id]
        _publish_again(centre, centre.session.get_one(Publication, earlier_id), its, mistaken)


def _withdraw(centre: Centre, mistaken: list[Publication]) -> None:
    """For a notice that is withdrawn, or a correction that drops every area that its original still held."""
    for each in mistaken:
        _put_back(centre, each, each.areas.keys())
        _issue(centre, [], [each], sender=each.sender, source=each.source, expires_at=each.expires_at)


def _publish_again(centre: Centre, old: Publication, keys: Collection[str], in_place_of: Publication) -> None:
    """The same words and expiry, for some of its areas."""
    if keys and old.expires_at > centre.now:
        same = {column: getattr(old, column) for column in ("sender", "source", "series", "expires_at", "displaced")}
        areas = {key: name for key, name in old.areas.items() if key in keys}
        _issue(centre, _INFOS.validate_python(old.infos), [in_place_of], areas=areas, **same)


def _issue(centre: Centre, infos: list[Info], earlier: list[Publication], **columns: Any) -> Publication:
    """Fixes the XML. With no `infos`, it only cancels."""
    # A reader may have missed a link of the chain, so every message in it that has not expired is referenced.
    chain = col(Publication.id).in_({each for old in earlier for each in old.follows})
    unexpired = centre.all(Publication, chain, Publication.expires_at > centre.now)
    follows = sorted({old.id: old for old in [*unexpired, *earlier]}.values(), key=lambda old: old.id)
    for old in earlier:
        old.replaced = True
    new, last = Publication(**columns), centre.last(Publication)
    # The time keeps identifiers apart even after a backup is restored.
    new.identifier = f"{centre.plan.id}-{centre.now:%Y%m%d%H%M%S}-{last.id + 1 if last else 1}"
    new.sent_at, new.follows = centre.now, [old.id for old in follows]
    new.headline = infos[0].headline if infos else centre.words("document/alert_withdrawn")
    new.infos = _INFOS.dump_python(infos, mode="json")
    areas = tuple(Area(name) for name in dict.fromkeys(new.areas.values()))
    alert = Alert(
        identifier=new.identifier,
        sender=new.sender,
        sent=new.sent_at,
        status="Actual",
        msg_type="Cancel" if not infos else "Update" if follows else "Alert",
        references=tuple(reference(old.sender, old.identifier, old.sent_at) for old in follows),
        infos=tuple(replace(info, areas=areas, expires=new.expires_at) for info in infos),
    )
    new.xml = write_alert(alert)
    return centre.add(new)

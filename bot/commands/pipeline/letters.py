"""A letter as the short message that its writer would have sent by phone."""

from dataclasses import replace

from bot.centre.core.context import Centre
from bot.centre.desk.ranking import is_urgent
from bot.delivery import inbox
from bot.delivery.arrivals import Inbound
from bot.understanding import letters
from bot.understanding.language import languages_of
from bot.understanding.parser import is_exact, refs_in


def as_words(centre: Centre, letter: Inbound) -> Inbound:
    languages = languages_of(centre.plan).for_writer(None)
    text, subject = letters.without_sign_off(letter.text, letter.sender_name, languages), letter.subject
    if letter.is_reply:
        if letter.replies_to is None and not letter.unproved and (refs := refs_in(subject)):
            earlier = inbox.last_sent_about(centre.session, letter.channel, letter.sender, refs[0])
            letter = replace(letter, replies_to=earlier)
        ours = inbox.thread_of(centre.session, letter.channel, letter.replies_to)
        subject = letters.added_to_subject(subject, ours)
        inline = letters.without_sign_off(f".\n\n{letters.typed_into(letter.quotation, ours)}", "", languages)[1:]
        text = f"{text}\n{inline.strip()}".strip()
    if text.casefold().startswith(subject.casefold()) or (is_exact(text) and not letter.is_reply):
        return replace(letter, text=text)
    # What depends on how a message starts must not be buried under its subject.
    lines = [text, subject] if is_urgent(text) or is_exact(text) else [subject, text]
    return replace(letter, text="\n".join(lines).strip())

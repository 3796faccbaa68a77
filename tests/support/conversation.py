"""Talking to a centre on a virtual clock, in the language of rehearsal scripts."""

import re

from sqlmodel import select

from bot.rehearsal.script import Player
from store import Call


class Heard:
    """What was sent. `heard["Controller"]` is one person's texts; `heard["Controller", "sms"]` one channel's."""

    def __init__(self, deliveries):
        self.deliveries = deliveries

    def __getitem__(self, key):
        return "\n".join(delivery.text for delivery in self.to(*([key] if isinstance(key, str) else key)))

    def to(self, name, channel=None):
        return [d for d in self.deliveries if d.to == name and channel in (None, d.channel)]

    @property
    def readers(self):
        return {delivery.to for delivery in self.deliveries}

    def channels(self, name):
        return [delivery.channel for delivery in self.to(name)]

    def times(self, name, containing=""):
        return list(dict.fromkeys(f"{d.time:%H:%M}" for d in self.to(name) if containing in d.text))

    def find(self, name, pattern):
        found = re.search(pattern, self[name])
        assert found, f"{name} was sent nothing like {pattern}: {self[name]!r}"
        return found[found.lastindex or 0]

    def __repr__(self):
        return "\n".join(f"{d.time:%H:%M} {d.to} ({d.channel}): {d.text}" for d in self.deliveries) or "silence"


class Conversation:
    def __init__(self, stage):
        self.stage = stage
        self._player = Player(stage)

    def __call__(self, *lines):
        """Plays the lines, and returns everything that they caused to be sent."""
        return Heard([delivery for line in lines for delivery in self._player.play(line)])

    def reply(self, line):
        """What the speaker of one line is told."""
        return self(line)[re.match(r"[^:(]+", line)[0].strip()]

    def confirmed(self, line):
        """Plays a command that is previewed, and confirms it. Returns what the confirmation caused."""
        speaker = line.partition(":")[0]
        code = re.search(r"confirm( \d{4})?", self.reply(line))
        assert code, f"no preview for {line}"
        return self(f"{speaker}: /confirm{code[1] or ''}")

    def arrives(self, *arrivals):
        self.stage.engine.receive(arrivals)
        return Heard(self.stage.collect())

    def sends(self, name, text="", channel=None, **details):
        """For what a script cannot say: files, edits, replies."""
        person = next((person for person in self.stage.people() if person.name == name), None)
        channel = channel or (next(iter(person.addresses)) if person else "telegram")
        self.stage.say(channel, person.addresses[channel] if person else name, text, **details)
        return Heard(self.stage.collect())

    def answers(self, name, delivery, text, **details):
        """Replies to one of the bot's messages, in the chat where it arrived."""
        parcel = delivery.parcel
        chat = {"chat": parcel.address, "chat_title": delivery.to[1:]} if parcel.group else {}
        return self.sends(name, text, parcel.channel, replies_to=parcel.tag, **chat, **details)

    def presses(self, name, delivery, label):
        [button] = [button for button in delivery.parcel.extras.buttons if button.label == label]
        return self.answers(name, delivery, button.command, pressed=True)

    def card(self, delivery):
        """The line under a message now, and the labels of its buttons."""
        versions = [delivery.parcel, *(p for p in self.stage.changes if p.sent_id == delivery.parcel.sent_id)]
        return versions[-1].extras.status, [button.label for button in versions[-1].extras.buttons]

    def everyone_answers(self, heard, ref):
        asked = {call.person_id for call in self.rows(Call, Call.ref == ref, Call.open, Call.chased)}
        names = [person.name for person in self.stage.people() if person.id in asked and person.name in heard.readers]
        self(*(f"{name}: ok {ref}" for name in sorted(names)))

    def rows(self, table, *conditions):
        with self.stage.database.reading() as session:
            return list(session.exec(select(table).where(*conditions).order_by(*table.__table__.primary_key)))

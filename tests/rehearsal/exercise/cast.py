"""People who read what the bot sends them, and answer it as they usually would."""

import re
from collections import Counter, defaultdict

from bot.delivery.contract import Priority
from bot.delivery.segments import segments
from store import Sent, SentKind
from tests.support.conversation import Heard


class Cast:
    def __init__(self, eoc, habits, asleep=()):
        """Each habit is a pattern for a message, and what its reader then sends, given their name and the match."""
        self.eoc, self.habits, self.asleep = eoc, habits, set(asleep)
        self.deliveries = []
        self._done = set()

    @property
    def heard(self):
        return Heard(self.deliveries)

    def play(self, line):
        return self._wait_until(line) if line.startswith("@") else self._read(self.eoc(line))

    def _wait_until(self, line):
        stage = self.eoc.stage
        end = stage.local_time.fromisoformat(line[2:]).replace(tzinfo=stage.plan.timezone)
        while (due := stage.engine.next_deadline()) and due <= end:
            stage.run_until(due)
            self._read(Heard(stage.collect()))
        self._read(self.eoc(line))

    def _read(self, heard):
        self.deliveries += heard.deliveries
        for delivery in heard.deliveries:
            for pattern, habit in self.habits.items():
                found = re.search(pattern, delivery.text, re.DOTALL)
                occasion = (delivery.to, pattern, delivery.about, delivery.time)
                if (
                    found
                    and occasion not in self._done
                    and delivery.to not in self.asleep
                    and delivery.to[0] not in "#+"
                ):
                    self._done.add(occasion)
                    for text in habit(delivery.to, found):
                        self.play(f"{delivery.to}: {text}")


def per_shift(deliveries, first_shift, hours=12):
    """For each reader and shift: messages, and SMS segments. One sent on several channels at once counts once."""
    messages, costs = defaultdict(Counter), Counter()
    for delivery in deliveries:
        key = (delivery.to, int((delivery.time - first_shift).total_seconds() // (hours * 3600)))
        messages[key][delivery.time, delivery.about, delivery.channel] += 1
        costs[key] += segments(delivery.text) if delivery.channel == "sms" else 0
    return Counter({key: _once_each(copies) for key, copies in messages.items()}), costs


def _once_each(copies):
    most = Counter()
    for (time, about, _), count in copies.items():
        most[time, about] = max(most[time, about], count)
    return most.total()


def routine_per_shift(eoc, deliveries, first_shift):
    """What came unasked and was not urgent. Replies, and the PDF of a text, are left out."""
    routine = {sent.id for sent in eoc.rows(Sent, Sent.priority >= Priority.NORMAL, Sent.kind != SentKind.COPY)}
    return per_shift([each for each in deliveries if each.parcel.sent_id in routine], first_shift)[0]

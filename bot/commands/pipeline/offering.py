"""Offering back what someone's words seem to order, and hearing their yes, their no or their choice."""

from dataclasses import replace
from itertools import zip_longest

from sqlmodel import col

from bot.centre.approvals import confirmations
from bot.centre.conversations import offers, questions, undoing
from bot.centre.core import references
from bot.centre.core.message import Message, Refusal, Unfinished, UnknownAddressee
from bot.centre.incidents import choosing
from bot.centre.views import pending_answers
from bot.channels import abilities
from bot.commands import registry
from bot.commands.pipeline import addressees, guided_entry, late_commands, replies, running, which_incident
from bot.commands.pipeline.action import Deny, Verdict
from bot.commands.pipeline.turn import Turn
from bot.plan.schema import find_id
from bot.plan.schema.sentences import Cue
from bot.understanding.choices import Choice, choice_in, chosen_in
from bot.understanding.clauses import says_only
from bot.understanding.parser import NO, YES, Intent, take_ref
from bot.understanding.taken_for import Order, Report, Said
from store import Offer, OfferKind, Question, QuestionKind, ReceivedKind, Sent, SentKind

_DROP = ""
"""In place of a command: the offer is turned down."""


def offer(turn: Turn, order: Order) -> Message | None:
    """None if it is no order after all, and so is a report."""
    if len(order.intents) > 1 and order.one_of:
        commands = [intent.typed for intent in order.intents]
        items = [references.look_up(turn.centre, _ref_in(command)) for command in commands]
        question = Message("offer/which_decision", waiting=items, verb=order.intents[0].name)
        turn.received.kind = ReceivedKind.COMMAND
        return offers.make(turn.centre, turn.received, question, OfferKind.CHOICE, commands, is_order=True)
    obstacles = []
    for intent, who in zip_longest(order.intents, order.whos):
        command = registry.find(turn.plan, intent.name)
        if command is None or (who and not addressees.names_wholly(turn, who)):
            continue
        if not intent.rest and guided_entry.wants_guiding(turn, command, ""):
            return guided_entry.start(turn, command, "")
        only_looks = command.paged and not intent.rest
        at_once = order.at_once and (command.takes_reference or not order.by_reference)
        at_once = at_once and not late_commands.must_be_offered(turn, command, intent.rest)
        before = turn.centre
        turn.slashless, turn.offering = True, not (at_once or only_looks)
        try:
            return running.attempt(turn, command, intent.rest)
        except Verdict as verdict:
            if not (turn.offering and isinstance(verdict, Deny)):
                reply = running.stopped(turn, verdict)
                if order.also_a_report:
                    turn.received.kind = ReceivedKind.REPORT
                    reply.then(turn.to_desk(turn.received.text))
                return reply
            obstacles.append(verdict.message)
        except Refusal as refusal:
            if isinstance(refusal, Unfinished) and command.asks:
                return guided_entry.start(turn, command, intent.rest)
            if intent.name == "undo":
                return running.stopped(turn, refusal)
            obstacles += [] if isinstance(refusal, UnknownAddressee) else [refusal.message]
        finally:
            turn.offering = False
        turn.centre, turn.openly = before, False
    if not obstacles and not (order.needs_whom and isinstance(order.otherwise, Report) and not order.otherwise.rule):
        return None
    # Its writer must not think that it was obeyed.
    why = obstacles[0] if obstacles else Message("offer/for_whom")
    return turn.as_report(turn.received.text).then(Message("offer/not_done"), why)


def hear(turn: Turn, said: Said, text: str) -> Message | None:
    """Takes the message as the word on the writer's offer, and returns the reply. None: it is something else."""
    offer = offers.pending(turn.centre, turn.person)
    quotes_an_offer = turn.quoted is not None and turn.quoted.kind == SentKind.OFFER
    choice = _choice(turn, offer, said, text) if offer or quotes_an_offer else None
    if offer is None or offer.kind == OfferKind.LAPSED or not _is_meant(turn, offer):
        return _too_late(turn, offer, choice, quotes_an_offer=quotes_an_offer)
    turn.after_offer = offer.kind != OfferKind.CHOICE
    since = _asked_since(turn, offer) if choice in (Choice.YES, Choice.NO) and not turn.quoted else []
    if offer.kind == OfferKind.PREVIEW:
        return _hear_on_preview(turn, offer, choice) if choice and not since else None
    if since:
        return _which(turn, offer, since, YES if choice == Choice.YES else NO)
    if offer.kind == OfferKind.EITHER:
        places = [0] if choice == Choice.YES else [1] if choice == Choice.NO else []
        places = places or chosen_in(text, ["", ""], turn.languages)
        return _take(turn, offer, [offer.commands[places[0]]]) if len(places) == 1 else None
    if choice == Choice.NO and (offer.kind != OfferKind.CHOICE or not isinstance(said, Intent)):
        offers.drop(turn.centre, offer)
        # A second "no" may mean "no, I cannot come", and not "no, leave it".
        refusal = _ref_in(offer.commands[0]) if offer.commands[:1] and offer.commands[0].startswith(f"{NO} ") else ""
        return _settled(turn, Message("offer/dropped", is_order=offer.is_order, refusal=refusal))
    commands = _chosen(turn, offer, choice, text)
    return _take(turn, offer, commands) if commands else None


def _too_late(turn: Turn, offer: Offer | None, choice: Choice | None, *, quotes_an_offer: bool) -> Message | None:
    follows_it = offer is not None and not (turn.quoted or offer.kind == OfferKind.CHOICE or _asked_since(turn, offer))
    has_lapsed = offer is not None and offer.kind == OfferKind.LAPSED
    turn.after_offer = follows_it and (choice is not None or not has_lapsed)
    if not ((choice or turn.received.pressed) and (quotes_an_offer or (follows_it and has_lapsed))):
        return None
    if offer and has_lapsed:
        offers.drop(turn.centre, offer)
    return _settled(turn, Message("offer/over", wait=offers.WAIT))


def is_left_standing(offer: Offer, said: Said) -> bool:
    """A preview outlasts a wrong code."""
    return offer.kind == OfferKind.PREVIEW and isinstance(said, Intent) and said.name in ("confirm", "cancel")


def _choice(turn: Turn, offer: Offer | None, said: Said, text: str) -> Choice | None:
    if isinstance(said, Intent) and not said.rest and said.name in (YES, NO):
        return Choice.YES if said.name == YES else Choice.NO
    # "Scratch that" is about the offer, and not about an answer before it.
    if offer and offer.kind != OfferKind.LAPSED and says_only(Cue.UNDO, text, turn.languages):
        return None if undoing.has_answered_since(turn.centre, turn.person, offer.received) else Choice.NO
    return choice_in(text, turn.languages)


def _hear_on_preview(turn: Turn, offer: Offer, choice: Choice) -> Message | None:
    held = confirmations.pending(turn.centre, turn.person)
    if held is None:
        return None
    if choice != Choice.NO:
        return _settled(turn, confirmations.how_to(held, "offer/needs_confirm"))
    confirmations.drop(turn.centre, turn.person)
    offers.drop(turn.centre, offer)
    return _settled(turn, Message("offer/dropped", is_order=True, refusal=""))


def _settled(turn: Turn, reply: Message) -> Message:
    turn.received.kind = ReceivedKind.COMMAND
    return reply


def _is_meant(turn: Turn, offer: Offer) -> bool:
    received, first = turn.received, offer.received
    if received.replies_to or turn.quoted:
        return turn.quoted is not None and turn.quoted.about == first.ref
    # A forged order must not be taken by its victim's yes to something else, on another channel.
    is_same_way = received.channel == first.channel or not abilities(first.channel).forgeable
    return is_same_way and received.sent_at + pending_answers.CLOCK_SLACK >= offer.made_at


def _asked_since(turn: Turn, offer: Offer) -> list[str]:
    """What else they have been sent since the offer, and could be answering."""
    waiting = {item.ref for item in pending_answers.answers_of(turn.centre, turn.person)}
    waiting -= {_ref_in(command) for command in offer.commands}
    waiting |= {question.ref for question in _questions_since(turn, offer)}
    later = (Sent.person_id == turn.person.id, Sent.id > offer.after_sent, col(Sent.about).in_(waiting))
    return list(dict.fromkeys(sent.about for sent in turn.centre.all(Sent, *later) if sent.about)) if waiting else []


def _questions_since(turn: Turn, offer: Offer) -> list[Question]:
    waiting = questions.waiting_for(turn.centre, turn.received)
    return [each for each in waiting if each.kind != QuestionKind.RAISED and each.asked_at >= offer.made_at]


def _which(turn: Turn, offer: Offer, since: list[str], word: str) -> Message | None:
    if offer.kind == OfferKind.CHOICE:
        return None
    centre, first = turn.centre, offer.received
    asked = {question.ref: question for question in _questions_since(turn, offer)}
    answers = [f"reply {ref} {turn.received.text}" if ref in asked else f"{word} {ref}" for ref in since]
    commands = [offer.commands[0] if word == YES else _DROP, *answers]
    waiting = [references.look_up(centre, ref) for ref in since]
    question = Message("offer/which", first=first, waiting=waiting, word=word, asked=asked)
    return _settled(turn, offers.make(centre, first, question, OfferKind.CHOICE, commands, is_order=offer.is_order))


def _ref_in(command: str) -> str:
    return take_ref(command.partition(" ")[2])[0] or ""


def _chosen(turn: Turn, offer: Offer, choice: Choice | None, text: str) -> list[str]:
    commands = offer.commands
    if offer.kind == OfferKind.CHOICE and (incidents := which_incident.offered(turn, commands)):
        places = chosen_in(text, [each.ref for each in incidents], turn.languages)
        places = places or [incidents.index(each) for each in choosing.called(incidents, text[:80])]
        return [commands[places[0]]] if len(places) == 1 else []
    if offer.kind == OfferKind.CHOICE:
        places = chosen_in(text, [_ref_in(command) for command in commands], turn.languages)
        return commands if choice == Choice.ALL else [commands[place] for place in places]
    if choice == Choice.YES:
        return commands[:1]
    form = turn.plan.forms.get(commands[0].partition(" ")[0]) if offer.kind == OfferKind.SECTION else None
    section = find_id(form.sections, text[:80]) if form else None
    return [command for command in commands if command.split()[1] == section][:1]


def _take(turn: Turn, offer: Offer, commands: list[str]) -> Message:
    # The first command of a mixed list is the order, and the others answer what was sent since.
    first, is_mixed = offer.received, len({command.partition(" ")[0] for command in offer.commands}) > 1
    lapsed = offers.lapse(turn.centre, offer) if is_mixed and offer.commands[0] not in commands else None
    # After one of several answers, the other numbers still hold.
    has_more = (
        offer.kind == OfferKind.CHOICE and not (is_mixed or offer.is_order) and len(commands) < len(offer.commands)
    )
    if offers.pending(turn.centre, turn.person) and not (has_more and Intent(commands[0].split()[0]).is_answer):
        offers.drop(turn.centre, offer)
    if offer.is_order:
        undoing.forget(turn.centre, turn.person)
    turn.work_in(turn.centre.resuming(first))
    turn.said_at = first.sent_at
    return run_each(turn, commands).then(*filter(None, [lapsed]))


def run_each(turn: Turn, commands: list[str]) -> Message:
    """A reply is marked as an exercise, or as one incident's of several, so there may be more than one."""
    outcomes: dict[tuple[bool, int | None], tuple[Turn, list[Message], list[Message]]] = {}
    for typed in commands:
        own = replace(turn, slashless=True, understood=True, after_offer=False, quoted=None)
        reply, is_refused = _run_one(own, typed)
        mark = (own.centre.scope.exercise, own.centre.incident_id if own.centre.has_several else None)
        _, done, refused = outcomes.setdefault(mark, (own, [], []))
        (refused if is_refused else done).append(reply)
    # The last is real, if any is. What could not be done ends its reply, where it will be seen.
    in_order = (outcomes[mark] for mark in sorted(outcomes, key=lambda mark: not mark[0]))
    *others, (own, reply) = ((own, replies.joined([*done, *refused])) for own, done, refused in in_order)
    for other in others:
        replies.send(*other)
    turn.centre, turn.openly = own.centre, own.openly
    return reply


def _run_one(turn: Turn, typed: str) -> tuple[Message, bool]:
    """The reply, and whether it is a refusal."""
    name, _, text = typed.partition(" ")
    if (command := registry.find(turn.plan, name)) is None:
        return _settled(turn, Message("offer/dropped", is_order=True, refusal="")), False
    try:
        return running.attempt(turn, command, text), False
    except (Verdict, Refusal) as why:
        return running.stopped(turn, why), isinstance(why, Refusal)

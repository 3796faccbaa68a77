import pytest

from bot.plan.loading import beside_plan
from bot.rehearsal.script import is_silent
from store import Received, ReceivedState


@pytest.fixture
def rehearse(start):
    """Plays the rehearsal script beside a plan. Returns the conversation, and everything that was sent."""

    def rehearse(plan):
        lines = beside_plan(str(plan), "rehearsal.txt").read_text(encoding="utf-8").splitlines()
        conversation = start(plan, at=None)
        heard = conversation(*(line for line in lines if not is_silent(line)))
        assert [row.text for row in conversation.rows(Received, Received.state != ReceivedState.HANDLED)] == []
        return conversation, heard

    return rehearse

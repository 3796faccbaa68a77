import random
from bisect import bisect_left

from bot.delivery.contract import Limits
from bot.delivery.pacing import Pacer


def test_sends_that_are_held_up_on_their_way_never_crowd_a_later_second():
    pacer, chance, now, arrivals = Pacer(Limits(30)), random.Random(1), 0.0, []
    for number in range(600):
        now += pacer.delay(now)
        slot, held_up = (
            pacer.sending(now, str(number), group=False, cost=1),
            0.08 * (number % 97 == 50) * chance.random(),
        )
        arrivals.append(now + held_up)
        pacer.answered(now + held_up + 0.1, slot)
    arrivals.sort()
    assert max(bisect_left(arrivals, at + 0.999) - place for place, at in enumerate(arrivals)) == 30
    assert now < 21

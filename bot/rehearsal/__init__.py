"""Rehearsals: the real engine on a virtual clock, with channels that deliver at once and go nowhere."""

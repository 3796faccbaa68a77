"""Forgetting: erasure on request, and when the plan's time is up."""

"""Asking people for an answer, and chasing the silent."""

"""Notices and call-outs."""

"""Procedures: checklists, timelines and their steps."""

"""The centre's own words."""

from pathlib import Path

from bot.plan.schema.values import Strict

ENGLISH = "en"


class AnswerWords(Strict):
    yes: list[str] = []
    no: list[str] = []
    update: list[str] = []
    done: list[str] = []


class WordingFile(Strict):
    path: Path
    language: str
    family: str
    text: str

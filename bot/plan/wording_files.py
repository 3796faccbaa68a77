"""Reading a centre's own wording: `wording/LANGUAGE/FAMILY.j2` and `sentences.yaml`, beside its plan file."""

import re
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from bot.errors import UserError
from bot.formats.textfile import read_text
from bot.plan.names import did_you_mean
from bot.plan.schema import WordingFile
from bot.plan.schema.sentences import Cue, SentenceFile, Sentences, Situation
from bot.plan.schema.values import LANGUAGE_CODE
from bot.plan.source import Source

FOLDER = "wording"


def read_wording(plan_file: Path) -> list[WordingFile]:
    folder, files = plan_file.with_name(FOLDER), []
    for path in sorted(folder.rglob("*.j2*")):
        # Notepad adds .txt to a name that it does not know.
        name = re.fullmatch(r"([^.]+)\.j2(\.txt)?", path.name)
        if name is None:
            continue
        text = read_text(path, megabytes=1)
        files.append(WordingFile(path=path, language=_language(folder, path), family=name[1].lower(), text=text))
    return files


def read_sentence_files(plan_file: Path) -> list[SentenceFile]:
    folder = plan_file.with_name(FOLDER)
    paths = [path for path in sorted(folder.rglob("*")) if re.fullmatch(r"sentences\.ya?ml(\.txt)?", path.name.lower())]
    return [SentenceFile(path=path, language=_language(folder, path), sentences=read_sentences(path)) for path in paths]


def read_sentences(path: Path) -> Sentences:
    source = Source(path, may_be_empty=True)
    try:
        sentences = Sentences.model_validate(source.data)
    except ValidationError as invalid:
        found = [source.locate(error["loc"], _advice(error)) for error in invalid.errors()]
        raise UserError("\n".join(source.describe([*source.slips, *found]))) from None
    if source.slips:
        raise UserError("\n".join(source.describe(source.slips)))
    return sentences


def _advice(error: Any) -> str:
    if error["type"] == "extra_forbidden" and len(error["loc"]) == 1:
        return f"there is no such key.{did_you_mean(error['loc'][0], Sentences.model_fields)}"
    if error["type"] == "enum":
        what, known = ("cue", list(Cue)) if error["loc"][0] == "cues" else ("situation", list(Situation))
        return f"there is no such {what}.{did_you_mean(str(error['input']), known)}"
    return "this must be a list, like [one, two]." if error["type"] == "list_type" else f"{error['msg']}."


def _language(folder: Path, path: Path) -> str:
    language = path.parent.name.lower().replace("_", "-")
    if path.parent.parent != folder or not re.fullmatch(LANGUAGE_CODE, language):
        raise UserError(f"{path} must be in a folder named with a language's code, like {folder / 'en' / path.name}.")
    return language

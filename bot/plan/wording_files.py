"""Reading a centre's own wording: `wording/LANGUAGE/FAMILY.j2`, beside its plan file."""

import re
from pathlib import Path

from bot.errors import UserError
from bot.formats.textfile import read_text
from bot.plan.schema import WordingFile
from bot.plan.schema.values import LANGUAGE_CODE

FOLDER = "wording"


def read_wording(plan_file: Path) -> list[WordingFile]:
    folder, files = plan_file.with_name(FOLDER), []
    for path in sorted(folder.rglob("*.j2*")):
        # Notepad adds .txt to a name that it does not know.
        name = re.fullmatch(r"([^.]+)\.j2(\.txt)?", path.name)
        if name is None:
            continue
        language = path.parent.name.lower().replace("_", "-")
        if path.parent.parent != folder or not re.fullmatch(LANGUAGE_CODE, language):
            raise UserError(
                f"{path} must be in a folder named with a language's code, like {folder / 'en' / path.name}."
            )
        text = read_text(path, megabytes=1)
        files.append(WordingFile(path=path, language=language, family=name[1].lower(), text=text))
    return files

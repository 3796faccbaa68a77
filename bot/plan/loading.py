"""Finding a plan and reading it, with each mistake traced to its line."""

from pathlib import Path

import yaml
from pydantic import ValidationError

import templates
from bot.errors import Mistake
from bot.plan import checks
from bot.plan.checks import KeyPath
from bot.plan.names import did_you_mean
from bot.plan.schema import Plan
from bot.plan.textfile import read_text
from bot.plan.wording_files import read_wording

BUNDLED = templates.FOLDER / "plans"
MAX_VALUES = 50_000
MAX_DEPTH = 20


def bundled_ids() -> list[str]:
    return sorted(path.parent.name for path in BUNDLED.glob("*/plan.yaml"))


def plan_file(id_or_file: str) -> Path:
    if id_or_file in bundled_ids():
        return BUNDLED / id_or_file / "plan.yaml"
    if Path(id_or_file).exists():
        return Path(id_or_file)
    raise Mistake(f"'{id_or_file}' is neither a bundled plan nor a file.{did_you_mean(id_or_file, bundled_ids())}")


def beside_plan(id_or_file: str, name: str) -> Path:
    """A bundled plan keeps its sample roster and its rehearsal in its own folder."""
    return plan_file(id_or_file).with_name(name)


def load_plan(id_or_file: str) -> Plan:
    path = plan_file(id_or_file)
    source = _Source(path)
    try:
        plan = Plan.model_validate(source.data)
    except ValidationError as invalid:
        found = [(error["loc"], _plainly(error["type"], error["msg"])) for error in invalid.errors()]
        raise Mistake("\n".join(source.describe(*problem) for problem in found)) from invalid
    if found := list(checks.problems(plan)):
        raise Mistake("\n".join(source.describe(*problem) for problem in found))
    plan.wording.extend(read_wording(path))
    return plan


def _plainly(kind: str, message: str) -> str:
    known = {
        "missing": "this key is missing.",
        "extra_forbidden": "a plan has no such key here.",
        "model_type": "expected keys and values here, like 'title: Police'.",
        "list_type": "expected a list here, like [staff, police].",
        "zoneinfo_str": "write a time zone's full name, like Pacific/Tongatapu.",
    }
    return known.get(kind) or message.removeprefix("Value error, ") + "."


class _Source:
    """A YAML file as plain data, and the line of each key.

    Every value stays text until the schema reads it, so YAML cannot turn NO into false or 18:00 into 1080.
    """

    def __init__(self, path: Path) -> None:
        self._path = path
        self._lines: dict[KeyPath, int] = {(): 1}
        try:
            root = yaml.compose(read_text(path, megabytes=1), Loader=yaml.BaseLoader)
        except yaml.MarkedYAMLError as error:
            line = error.problem_mark.line + 1 if error.problem_mark else 1
            raise Mistake(f"{path}, line {line}: this is not valid YAML: {error.problem}.") from error
        except (yaml.YAMLError, RecursionError) as error:
            raise Mistake(f"{path} is not valid YAML: {error}") from error
        self.data = self._plain(root, ()) if root else {}

    def _plain(self, node: yaml.Node, at: KeyPath) -> object:
        if len(self._lines) > MAX_VALUES or len(at) > MAX_DEPTH:
            raise Mistake(f"{self._path} holds more than {MAX_VALUES:,} values or nests more than {MAX_DEPTH} deep.")
        if isinstance(node, yaml.SequenceNode):
            return [self._enter(item, item, (*at, index)) for index, item in enumerate(node.value)]
        if isinstance(node, yaml.MappingNode):
            return {str(key.value): self._enter(key, value, (*at, str(key.value))) for key, value in node.value}
        return node.value

    def _enter(self, key: yaml.Node, value: yaml.Node, at: KeyPath) -> object:
        earlier = self._lines.get(at)
        self._lines[at] = key.start_mark.line + 1
        if earlier:
            raise Mistake(self.describe(at, f"this key is already on line {earlier}."))
        return self._plain(value, at)

    def describe(self, at: KeyPath, problem: str) -> str:
        line = next(self._lines[at[:length]] for length in range(len(at), -1, -1) if at[:length] in self._lines)
        keys = ".".join(key for key in at if isinstance(key, str) and key != "[key]")
        return f"{self._path}, line {line}: {keys or 'the plan'}: {problem}"

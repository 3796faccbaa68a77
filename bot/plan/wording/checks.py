"""Finding the mistakes in a centre's own wording before any message depends on it."""

from collections.abc import Iterator
from functools import cache

from jinja2 import TemplateSyntaxError, nodes
from sqlmodel import SQLModel

from bot.plan.names import did_you_mean
from bot.plan.schema import Plan, WordingFile
from bot.plan.wording import sandbox

_ALWAYS = {"plan", "now", "medium", "sms", "loop", "use", "cmd", "say"}
_RELEASED_ATTRIBUTES = {"phone", "telegram", "slack", "sms_stopped", "pinned"}
"""No column has these now, but a centre's own wording may read them."""
_SECRETS = {"code", "token"}
_BEYOND_A_MESSAGE = (nodes.Include, nodes.Import, nodes.FromImport, nodes.Extends, nodes.Macro, nodes.CallBlock)


def families() -> list[str]:
    return sorted(path.stem for folder in sandbox.FOLDERS for path in folder.glob("*.j2"))


def source_of(family: str) -> str:
    path = next(path for folder in sandbox.FOLDERS if (path := folder / f"{family}.j2").exists())
    return path.read_text(encoding="utf-8")


@cache
def _blocks() -> dict[str, nodes.Block]:
    trees = {family: sandbox.built_in().parse(source_of(family)) for family in families()}
    return {f"{family}/{block.name}": block for family, tree in trees.items() for block in tree.find_all(nodes.Block)}


def _names(node: nodes.Node, context: str = "load") -> set[str]:
    return {name.name for name in node.find_all(nodes.Name) if name.ctx == context}


def _used(block: nodes.Block) -> Iterator[nodes.Const]:
    """The name of each block that this one uses."""
    for call in block.find_all(nodes.Call):
        if isinstance(call.node, nodes.Name) and call.node.name == "use":
            yield from (first for first in call.args[:1] if isinstance(first, nodes.Const))


def _facts(block: nodes.Block, seen: frozenset[str] = frozenset()) -> set[str]:
    """The names that a block reads, itself or through the blocks that it uses."""
    inner = {name.value for name in _used(block)} & _blocks().keys() - seen
    return _names(block).union(*(_facts(_blocks()[name], seen | inner) for name in inner))


@cache
def _attributes() -> set[str]:
    read = {node.attr for block in _blocks().values() for node in block.find_all(nodes.Getattr)}
    columns = {column.name for table in SQLModel.metadata.tables.values() for column in table.columns}
    return (
        read
        | columns
        | _RELEASED_ATTRIBUTES
        | {*Plan.model_fields, *dir(str), "index", "first", "last", "length", "revindex"}
    )


def problems(plan: Plan) -> Iterator[str]:
    for file in plan.wording:
        yield from (f"{file.path}, line {line}: {problem}" for line, problem in sorted(set(_problems(file))))


def _problems(file: WordingFile) -> Iterator[tuple[int, str]]:
    if file.family not in families():
        yield 1, f"no built-in file has this name.{did_you_mean(file.family, families())}"
        return
    try:
        tree = sandbox.own().parse(file.text)
        sandbox.own().from_string(file.text)
    except TemplateSyntaxError as error:
        yield error.lineno, error.message or "this cannot be read."
        return
    for node in tree.find_all(_BEYOND_A_MESSAGE):
        yield node.lineno, 'files and macros cannot be used here. To reuse a block, write {{ use("family/block") }}.'
    for output in (node for node in tree.body if isinstance(node, nodes.Output)):
        if any(not isinstance(part, nodes.TemplateData) or part.data.strip() for part in output.nodes):
            yield output.lineno, "this is outside any block, so it would never be sent."
    known = [name.partition("/")[2] for name in _blocks() if name.startswith(f"{file.family}/")]
    for block in tree.find_all(nodes.Block):
        if block.name in known:
            yield from _in_block(block, _blocks()[f"{file.family}/{block.name}"], file.family)
        else:
            yield block.lineno, f"{file.family}.j2 has no block '{block.name}'.{did_you_mean(block.name, known)}"


def _in_block(block: nodes.Block, original: nodes.Block, family: str) -> Iterator[tuple[int, str]]:
    given = _facts(original) - _ALWAYS
    siblings = (_names(other) for name, other in _blocks().items() if name.startswith(f"{family}/"))
    allowed = _ALWAYS.union(given, _names(block, "store"), *siblings)
    for name in block.find_all(nodes.Name):
        if name.name not in allowed:
            yield (
                name.lineno,
                f"this message has no fact '{name.name}'.{did_you_mean(name.name, sorted(given | _ALWAYS))}",
            )
    for node in block.find_all(nodes.Getattr):
        if node.attr.startswith("_") or node.attr not in _attributes():
            public = sorted(name for name in _attributes() if not name.startswith("_"))
            yield node.lineno, f"nothing has a '{node.attr}'.{did_you_mean(node.attr, public, listing=False)}"
    for used in _used(block):
        if used.value not in _blocks():
            yield (
                used.lineno,
                f"there is no block '{used.value}'.{did_you_mean(str(used.value), _blocks(), listing=False)}",
            )
    for secret in (given & _SECRETS) - _facts(block):
        yield block.lineno, f"this block must show {{{{ {secret} }}}}, or its reader can go no further."

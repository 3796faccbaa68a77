"""Playing a fixture's conversation once, and giving each later test a copy of how it ended."""

from copy import deepcopy
from functools import wraps

from tests.support.databases import SERVER


def played_once(fixture):
    """For a fixture that takes one conversation, plays more of it, and returns it."""
    kept = {}

    @wraps(fixture)
    def copy_of_it(**given):
        [eoc] = given.values()
        if SERVER:
            return fixture(eoc)
        stage = eoc.stage
        if not kept:
            fixture(eoc)
            stage.database.close()
            own = {name: value for name, value in vars(eoc).items() if name not in ("stage", "_player")}
            kept.update(file=stage.database.file.read_bytes(), now=stage.clock.now, own=deepcopy(own))
            kept.update(down=set(stage.down), changes=list(stage.changes))
        stage.database.close()
        stage.database.file.write_bytes(kept["file"])
        stage.clock.now, stage.down, stage.changes = kept["now"], set(kept["down"]), list(kept["changes"])
        vars(eoc).update(deepcopy(kept["own"]))
        stage.restart()
        return eoc

    return copy_of_it

"""What the conversation may ask of a worker, by name. Only workers import this."""

from collections.abc import Callable

import mesys
from bot.messages import Json


def solve(payload: Json) -> Json:
    return mesys.solve(payload["text"]).to_dict()


TASKS: dict[str, Callable[[Json], Json]] = {"solve": solve}

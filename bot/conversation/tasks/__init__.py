"""What the conversation may ask of a worker, by name. Only workers import this."""

from collections.abc import Callable

from bot.conversation.tasks import solving, teaching
from bot.messages import Json

TASKS: dict[str, Callable[[Json], Json]] = {
    "solve": solving.solve,
    "join": solving.join,
    "what_if": solving.what_if,
    "practice": solving.practice,
    "why": teaching.why,
    "follow_up": teaching.follow_up,
    "attempt": teaching.attempt,
    "picture": teaching.picture,
    "lesson": teaching.lesson,
}

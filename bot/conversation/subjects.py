"""The problem that a message is about, and what every reply about one needs."""

from bot.conversation.phrases import say
from bot.messages import Button, Json, Press, Reply
from bot.store.journal import Problem
from bot.turn import Turn

#: A key of a logged result: the id of the problem that this one was made from.
MADE_FROM = "made_from"


def buttons(problem: Problem, *actions: str) -> tuple[Button, ...]:
    return tuple(Button(say(f"buttons.{name}"), Press(name, problem.id)) for name in actions)


def no_subject(turn: Turn) -> list[Reply]:
    return [Reply(say("stale_button" if turn.incoming.press else "no_problem"))]


async def earlier(turn: Turn) -> Problem | None:
    """What a message may build on. An edit builds on whatever its first version did."""
    if not turn.incoming.edited:
        return await turn.subject()
    first = await turn.problem_at(turn.incoming.message_id)
    if first is None:
        return await turn.subject()
    return await turn.problem(first.result[MADE_FROM]) if MADE_FROM in first.result else None


def results(problem: Problem) -> list[Json]:
    """One for each question."""
    return [problem.result, *problem.result["further"]]


def is_solved(problem: Problem) -> bool:
    return any(result["status"] != "declined" for result in results(problem))


def is_guess(problem: Problem) -> bool:
    return any(result["status"] == "unsure" for result in results(problem))


def logged(problem: Problem) -> Json:
    """What a worker needs to find the proofs that were shown."""
    return {"text": problem.text, "equations": [each["equation"] for each in results(problem)]}

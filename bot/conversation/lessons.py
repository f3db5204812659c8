"""The pupil does the work: tutor mode, step by step, and practice problems."""

import secrets
from dataclasses import asdict, dataclass

from bot.conversation import explanations, phrases, subjects
from bot.conversation.phrases import say
from bot.conversation.subjects import buttons
from bot.messages import Json, Reply
from bot.store.journal import Problem
from bot.turn import Turn

_TUTOR = "tutor"
_LESSON = "lesson"
_ACTIONS = dict.fromkeys(("hint", "why", "deeper", "unknown", "help"), "hint") | {
    "reveal": "reveal",
    "skip": "reveal",
    "picture": "picture",
}


@dataclass
class Lesson:
    """Where a pupil is. It holds no answers: a worker gives the parts afresh each turn."""

    problem_id: str
    step: int = 0
    hints: int = 0
    #: Only the final answer has been asked for, as with a practice problem.
    whole: bool = False


def is_on(turn: Turn) -> bool:
    return bool(turn.state.get(_TUTOR))


def may_be_under_way(turn: Turn) -> bool:
    return _LESSON in turn.state


def under_way(turn: Turn, problem: Problem | None) -> Lesson | None:
    lesson = Lesson(**turn.state[_LESSON]) if _LESSON in turn.state else None
    return lesson if lesson and problem and lesson.problem_id == problem.id else None


async def switch(turn: Turn) -> list[Reply]:
    wanted = {"on": True, "off": False}.get(turn.incoming.argument.lower(), not is_on(turn))
    turn.state.pop(_LESSON, None)
    turn.state.pop(_TUTOR, None)
    if wanted:
        turn.state[_TUTOR] = True
    return [Reply(say("tutor.on" if wanted else "tutor.off"))]


def _prompt(turn: Turn, problem: Problem, lesson: Lesson, *lines: str | None) -> list[Reply]:
    turn.state[_LESSON] = asdict(lesson)
    choices = buttons(problem, "hint", "picture", "reveal")
    return [Reply("\n".join(filter(None, lines)), choices, problem.id)]


async def begin(turn: Turn, problem: Problem) -> list[Reply] | None:
    found = await turn.run("lesson", subjects.logged(problem))
    if not found:
        return None
    opening = [say("tutor.begin"), *problem.result["notes"], found["parts"][0]["ask"]]
    return _prompt(turn, problem, Lesson(problem.id), *opening)


async def practice(turn: Turn) -> list[Reply]:
    model = await turn.subject()
    like = subjects.logged(model) if model and not subjects.is_guess(model) else {}
    made = await turn.run("practice", like | {"seed": secrets.randbits(32)})
    if not made:
        return [Reply(say("practice.none"))]
    problem = turn.record(made["text"], made["result"])
    turn.focus(problem)
    wanted_alike = model is not None and subjects.is_solved(model)
    opening = "alike" if made["alike"] else "other" if wanted_alike else "first"
    lesson = Lesson(problem.id, whole=True)
    return _prompt(turn, problem, lesson, say(f"practice.{opening}", problem=problem.text))


async def take_turn(turn: Turn, problem: Problem, lesson: Lesson, action: str) -> list[Reply]:
    """`action` is "attempt", "hint", "reveal" or "picture"."""
    said = {"said": turn.incoming.text} if action == "attempt" else {}
    found = await turn.run("lesson", subjects.logged(problem) | asdict(lesson) | said)
    if not found:
        del turn.state[_LESSON]
        return await explanations.why(turn)
    parts = found["parts"]
    if action == "picture":
        return await explanations.picture(turn, lesson.step)
    if action == "hint":
        return _hint(turn, problem, lesson, parts[lesson.step])
    if action == "reveal" and lesson.whole:
        return _finish(turn, problem, parts[-1]["whole_solution"])
    if action == "reveal":
        return _move_on(turn, problem, parts, lesson.step, "")
    if found["answered"] is not None:
        return _move_on(turn, problem, parts, found["answered"], say("tutor.right"))
    verdict = (say("attempt.wrong"), found["slip"], say("tutor.again"))
    return _prompt(turn, problem, lesson, " ".join(filter(None, verdict)))


def _hint(turn: Turn, problem: Problem, lesson: Lesson, part: Json) -> list[Reply]:
    if lesson.whole and part["statement"] is None:
        lesson.whole = False
        return _prompt(turn, problem, lesson, say("tutor.in_steps"), part["ask"])
    if lesson.hints >= len(part["hints"]):
        return _prompt(turn, problem, lesson, say("tutor.no_more_hints"))
    lesson.hints += 1
    return _prompt(turn, problem, lesson, say("tutor.hint", hint=part["hints"][lesson.hints - 1]))


def _move_on(
    turn: Turn, problem: Problem, parts: list[Json], done: int, praise: str
) -> list[Reply]:
    part = parts[done]
    settled = " ".join(filter(None, (praise, part["solution"], part["statement"])))
    if done + 1 == len(parts):
        return _finish(turn, problem, settled)
    return _prompt(turn, problem, Lesson(problem.id, done + 1), settled, parts[done + 1]["ask"])


def _finish(turn: Turn, problem: Problem, text: str) -> list[Reply]:
    del turn.state[_LESSON]
    return [Reply(text, buttons(problem, "why", "picture", "practice", "wrong"), problem.id)]


def action_for(text: str, intent: str | None) -> str | None:
    """What a message means in a lesson. Whatever would explain the answer gets a hint instead."""
    if intent:
        return _ACTIONS.get(intent)
    if phrases.is_attempt(text):
        return "attempt"
    return "hint" if phrases.follow_up(text) else None

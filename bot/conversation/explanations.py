"""Talking about an answer: why, a picture, a question on the working, the pupil's own attempt."""

import base64

from bot.conversation import subjects
from bot.conversation.phrases import say
from bot.conversation.subjects import buttons, no_subject
from bot.messages import Json, Picture, Reply
from bot.store.journal import Problem
from bot.turn import Turn

#: The problem that was last explained, and how many times.
_EXPLAINED = "explained"


async def why(turn: Turn) -> list[Reply]:
    problem = await turn.subject()
    if problem is None:
        return no_subject(turn)
    if not subjects.is_solved(problem):
        return _nothing_to_show(problem)
    explained, times = turn.state.get(_EXPLAINED, (None, 0))
    depth = times if explained == problem.id else 0
    found = await turn.run("why", subjects.logged(problem))
    levels = found.get("levels") or [_as_logged(problem)]
    # After the last way of putting it, the next "why?" starts again.
    turn.state[_EXPLAINED] = [problem.id, depth + 1 if depth < len(levels) else 0]
    if depth >= len(levels):
        return [Reply(say("why.no_more"), buttons(problem, "picture", "practice"), problem.id)]
    caution = [say("why.guess")] if subjects.is_guess(problem) and not depth else []
    choices = buttons(problem, *(["deeper"] if depth + 1 < len(levels) else []), "picture")
    return [Reply("\n".join([*caution, levels[depth]]), choices, problem.id)]


def _nothing_to_show(problem: Problem) -> list[Reply]:
    return [Reply(say("why.no_answer", message=problem.result["message"]), problem_id=problem.id)]


def _as_logged(problem: Problem) -> str:
    """The steps as they were stored, for an answer that today's solver would not give."""
    return "\n\n".join(map(_logged_steps, subjects.results(problem)))


def _logged_steps(result: Json) -> str:
    lines = [say("why.step", number=n, text=s["text"]) for n, s in enumerate(result["steps"], 1)]
    lines += [say("why.ignored", **left_out) for left_out in result["ignored"]]
    return "\n".join(lines) or result["message"]


def _out_of_date(problem: Problem) -> list[Reply]:
    return [Reply(say("out_of_date", steps=_as_logged(problem)), problem_id=problem.id)]


async def follow_up(turn: Turn, problem: Problem, kind: str) -> list[Reply]:
    if not subjects.is_solved(problem):
        return _nothing_to_show(problem)
    question = {"kind": kind, "said": turn.incoming.text}
    found = await turn.run("follow_up", subjects.logged(problem) | question)
    return [Reply(found["text"], problem_id=problem.id)] if found else _out_of_date(problem)


async def attempt(turn: Turn, problem: Problem) -> list[Reply]:
    found = await turn.run("attempt", subjects.logged(problem) | {"said": turn.incoming.text})
    if not found:
        return _out_of_date(problem)
    verdict = "right" if found["right"] else "wrong"
    if subjects.is_guess(problem):
        return [Reply(say(f"attempt.guess_{verdict}", **found), problem_id=problem.id)]
    if found["right"]:
        return [Reply(say("attempt.right", **found), buttons(problem, "practice"), problem.id)]
    opening = " ".join(filter(None, (say("attempt.wrong"), found["slip"])))
    return [Reply(f"{opening}\n{found['statement']}", buttons(problem, "why", "wrong"), problem.id)]


async def picture(turn: Turn, step: int | None = None) -> list[Reply]:
    """With `step`, only that step of a lesson, and without its answer."""
    problem = await turn.subject()
    if problem is None:
        return no_subject(turn)
    if not subjects.is_solved(problem):
        return _nothing_to_show(problem)
    only = {} if step is None else {"step": step}
    found = await turn.run("picture", subjects.logged(problem) | only)
    if not found:
        return _out_of_date(problem)
    if found["png"] is None:
        return [Reply(say("picture.none"), problem_id=problem.id)]
    caption = say("picture.guess") if subjects.is_guess(problem) else found["caption"]
    drawn = Picture(base64.b64decode(found["png"]), found["text"])
    return [Reply(say("picture.step") if only else caption, problem_id=problem.id, picture=drawn)]

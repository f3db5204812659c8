"""Tasks that talk about a logged answer. Each returns nothing if its proof cannot be recalled."""

import base64
from collections.abc import Callable
from fractions import Fraction
from functools import wraps

from bot.conversation import phrases
from bot.conversation.tasks.recall import recall
from bot.messages import Json
from mesys.explain import attempts, followups, lessons, whys
from mesys.explain.bars.model import panels
from mesys.explain.bars.text import as_text
from mesys.explain.results import answer_text
from mesys.explain.voice import Voice
from mesys.logic.proof import Proof

#: For each question that was answered, its proof and the rivals of that.
Answers = list[tuple[Voice, tuple[Proof, ...]]]


def _on_recalled(task: Callable[[Json, Answers], Json]) -> Callable[[Json], Json]:
    @wraps(task)
    def run(payload: Json) -> Json:
        recalled = recall(payload) or []
        answers = [(Voice(d.reading, d.proof), d.rivals) for d in recalled if d.proof]
        return task(payload, answers) if answers else {}

    return run


@_on_recalled
def why(_: Json, answers: Answers) -> Json:
    each = [whys.explanations(voice) for voice, _ in answers]
    depths = range(max(map(len, each)))
    return {"levels": ["\n\n".join(own[n] for own in each if n < len(own)) for n in depths]}


@_on_recalled
def follow_up(payload: Json, answers: Answers) -> Json:
    kind, said = payload["kind"], payload["said"]
    value = next(iter(phrases.numbers(said)), None)
    voice = next((voice for voice, _ in answers if _holds(voice, value)), answers[0][0])
    if kind == "step" and value is not None:
        return {"text": followups.about_step(voice, int(value))}
    if kind in ("number", "unused") and value is not None:
        return {"text": followups.about_number(voice, value, thought_unused=kind == "unused")}
    if kind == "unused":
        return {"text": followups.about_things(voice, phrases.words(said))}
    return {"text": "\n\n".join(followups.about_operation(voice, kind) for voice, _ in answers)}


def _holds(voice: Voice, value: Fraction | None) -> bool:
    return any(each.value == value for each in (*voice.steps, *voice.proof.leaves()))


def _is_right(voice: Voice, target: Proof, said: str) -> bool:
    value = phrases.answer_in(said)
    in_cents = phrases.in_cents(said)
    return value is not None and attempts.is_right(voice, target, value, in_cents=in_cents)


def _slip(voice: Voice, target: Proof, rivals: tuple[Proof, ...], said: str) -> str | None:
    value = phrases.answer_in(said)
    relevant = rivals if target is voice.proof else ()
    return None if value is None else attempts.slip(voice, target, relevant, value)


@_on_recalled
def attempt(payload: Json, answers: Answers) -> Json:
    for voice, _ in answers:
        if _is_right(voice, voice.proof, payload["said"]):
            return {"right": True, "statement": voice.statement()}
    slips = (_slip(voice, voice.proof, rivals, payload["said"]) for voice, rivals in answers)
    return {
        "right": False,
        "slip": next(filter(None, slips), None),
        "statement": "\n".join(answer_text(voice) for voice, _ in answers),
        "display": answers[0][0].display,
    }


@_on_recalled
def picture(payload: Json, answers: Answers) -> Json:
    """With "step", only that step of a lesson, and without its answer."""
    from mesys.explain.bars.picture import as_png  # Most workers are never asked for one.

    if "step" in payload:
        voice, _, step = _parts(answers)[payload["step"]]
        drawn = panels(voice, up_to=lessons.parts(voice).index(step) + 1)
    else:
        drawn = [panel for voice, _ in answers for panel in panels(voice)]
    if not drawn:
        return {"png": None}
    return {
        "png": base64.b64encode(as_png(drawn[:_MOST_PANELS])).decode(),
        "text": as_text(drawn),
        "caption": " ".join(voice.statement() for voice, _ in answers),
    }


#: Telegram shrinks a taller picture until it cannot be read.
_MOST_PANELS = 8


def _parts(answers: Answers) -> list[tuple[Voice, tuple[Proof, ...], Proof]]:
    return [(voice, rivals, step) for voice, rivals in answers for step in lessons.parts(voice)]


@_on_recalled
def lesson(payload: Json, answers: Answers) -> Json:
    """The parts of the lesson. With "said", also the part that it answers, or else the slip.

    A pupil may skip ahead. With "whole", only the final answer has been asked for.
    """
    parts = _parts(answers)
    found: Json = {
        "parts": [
            {
                "ask": lessons.ask(voice, step),
                "hints": lessons.hints(voice, step),
                "solution": lessons.solution(voice, step),
                "statement": voice.statement() if step is voice.proof else None,
                "whole_solution": answer_text(voice),
            }
            for voice, _, step in parts
        ]
    }
    if said := payload.get("said"):
        voice, rivals, step = parts[min(payload["step"], len(parts) - 1)]
        targets = [voice.proof] if payload["whole"] else [step, voice.proof]
        right = next((target for target in targets if _is_right(voice, target, said)), None)
        found["answered"] = next((i for i, part in enumerate(parts) if part[2] is right), None)
        found["slip"] = None if right else _slip(voice, targets[0], rivals, said)
    return found

"""A proof as a lesson: each step is asked for, with hints that stop short of its answer."""

from mesys.explain import english, steps
from mesys.explain.voice import Voice
from mesys.explain.wording import say
from mesys.logic.proof import Proof


def parts(voice: Voice) -> list[Proof]:
    """What the pupil is asked for in turn. An answer that the story states is one part."""
    return voice.steps or [voice.proof]


def ask(voice: Voice, step: Proof) -> str:
    count = len(parts(voice))
    if step is voice.proof and voice.story.words:
        text = voice.story.sentence(voice.story.reading.problem.question)
    elif voice.story.words:
        text = steps.worded(voice, step, "ask")
    else:
        text = say("lesson.working", working=voice.working(step))
    number = parts(voice).index(step) + 1 if count > 1 else None
    return say("lesson.step", number=number, count=count, ask=text)


def hints(voice: Voice, step: Proof) -> list[str]:
    """From the gentlest to the plainest."""
    if not step.premises:
        return [say("answer.stated")]
    working = say("lesson.working", working=voice.working(step))
    if not voice.story.words:
        return [steps.worded(voice, step, "idea")]
    gentle = [f"{steps.reason(voice, step)}.", steps.worded(voice, step, "idea")]
    # The working of a square root or a median is its answer.
    return gentle if step.rule == "square_side" or len(step.premises) == 1 else [*gentle, working]


def solution(voice: Voice, step: Proof) -> str:
    return english.capital(voice.calculation(step)) + "." if step.premises else ""

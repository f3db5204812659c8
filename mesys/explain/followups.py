"""Questions about a proof: where a number came from, why it was left out, why that operation."""

from fractions import Fraction

from mesys.explain import english, steps
from mesys.explain.left_out import left_out
from mesys.explain.terms import Term
from mesys.explain.voice import Voice
from mesys.explain.wording import fill, say, table
from mesys.logic.proof import KNOWN, Proof


def about_number(voice: Voice, value: Fraction, *, thought_unused: bool = False) -> str:
    """The part that a number plays, which may not be the one that the asker supposes."""
    figure = voice.figure(value)
    if not thought_unused and (step := step_giving(voice, value)):
        return say("followup.worked_out", n=voice.number(step), step=steps.step_text(voice, step))
    for each in left_out(voice):
        if each.quantity.value == value:
            return each.worded("alone")
    for step in voice.steps:
        if premise := next((each for each in step.premises if each.value == value), None):
            opening = (
                say("followup.did_use", n=figure)
                if thought_unused
                else _source(voice, premise, step)
            )
            return f"{opening} {steps.step_text(voice, step)}"
    if value == voice.proof.value:
        return f"{voice.statement()} {steps.summary(voice)}"
    if any(number.value == value for number in voice.story.reading.problem.numbers):
        return say("left_out.plain.alone", n=figure)
    return say("followup.nowhere", n=figure)


def step_giving(voice: Voice, value: Fraction) -> Proof | None:
    return next((step for step in reversed(voice.steps) if is_close(value, step.value)), None)


def is_close(said: Fraction, value: Fraction) -> bool:
    """Equal, or rounded to two places or more where the exact value is longer."""
    return said == value or any(said == round(value, places) for places in range(2, 7))


def _source(voice: Voice, premise: Proof, step: Proof) -> str:
    term = Term(voice, premise, step)
    if premise.rule == KNOWN:
        return fill(table("sentences")["followup"]["known"], {"term": term}) or ""
    if not voice.story.words:
        return say("followup.typed", n=term.n)
    sentence = voice.story.sentence(premise.quantity.sentence)
    return say("followup.given", n=term.n, sentence=sentence)


def about_things(voice: Voice, words: list[str]) -> str:
    """For "why didn't you use the pencils?", or the same with nothing named."""
    unused = left_out(voice)
    named = [each for each in unused if set(each.text.lower().split()) & set(words)]
    lines = [each.worded("alone") for each in named or unused]
    return " ".join(dict.fromkeys(lines)) or say("followup.all_used")


def about_operation(voice: Voice, operation: str) -> str:
    """`operation` is add, subtract, multiply, divide or round."""
    operators = table("sentences")["operations"][operation]["operators"]
    chosen = [step for step in voice.steps if step.operator in operators]
    lines = [
        f"{steps.step_text(voice, step)} {steps.worded(voice, step, 'idea')}" for step in chosen
    ]
    if lines:
        return "\n".join(lines)
    denial = say("followup.not_done", verb=say(f"operations.{operation}.verb"))
    return "\n".join([denial, *(steps.step_text(voice, step) for step in voice.steps)])


def about_step(voice: Voice, number: int) -> str:
    if not 1 <= number <= len(voice.steps):
        count = len(voice.steps)
        return say("followup.no_such_step", count=count if count > 1 else None)
    step = voice.steps[number - 1]
    return english.capital(f"{steps.step_text(voice, step)} {steps.worded(voice, step, 'idea')}")

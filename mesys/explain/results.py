"""A decision, put into words."""

from mesys.explain import english, steps
from mesys.explain.left_out import left_out
from mesys.explain.refusals import refusal_text
from mesys.explain.terms import Term
from mesys.explain.voice import Voice
from mesys.explain.wording import fill, say
from mesys.logic.arithmetic import as_json
from mesys.logic.proof import GIVEN
from mesys.refusal import Refusal
from mesys.result import Ignored, Reason, Result, Status, Step
from mesys.selection.decision import Decision


def to_result(decision: Decision) -> Result:
    proof = decision.proof
    if proof is None:
        refusal = decision.refusal or Refusal(Reason.ERROR, "internal_error")
        return Result(
            status=Status.DECLINED,
            reason=refusal.reason,
            confidence=decision.confidence,
            message=refusal_text(refusal, decision.reading),
        )
    voice = Voice(decision.reading, proof)
    return Result(
        status=Status.ANSWERED if decision.sure else Status.UNSURE,
        answer=as_json(proof.value),
        display=voice.display,
        equation=proof.equation(),
        steps=_steps(voice),
        ignored=tuple(Ignored(each.text, each.worded("reason")) for each in left_out(voice)),
        confidence=decision.confidence,
        reason=None if decision.sure else Reason.LOW_CONFIDENCE,
        message=answer_text(voice) if decision.sure else guess_text(voice),
    )


def _steps(voice: Voice) -> tuple[Step, ...]:
    if not voice.steps:
        text = steps.summary(voice) or voice.statement()
        return (Step(text, voice.proof.expression(), as_json(voice.proof.value)),)
    return tuple(
        Step(steps.step_text(voice, step), step.expression(), as_json(step.value))
        for step in voice.steps
    )


def answer_text(voice: Voice) -> str:
    return f"{voice.statement()}\n{steps.summary(voice)}".strip()


def guess_text(voice: Voice) -> str:
    workings = [voice.calculation(step, noun=False) for step in voice.steps]
    guess = say("guess.answer", display=voice.display, working=", then ".join(workings) or None)
    return f"{guess}\n{say('guess.reading', reading=_reading(voice) or None)}"


def _reading(voice: Voice) -> str:
    """The amounts that the guess rests on: "96 eggs, with 8 eggs for each box"."""
    amounts: dict[str, str] = {}
    rates: dict[str, str] = {}
    for step in voice.steps:
        for premise in step.premises:
            term = {"term": Term(voice, premise, step)}
            if premise.rule != GIVEN:
                continue
            if rate := fill("{term} for each {term.per}", term):
                rates[premise.quantity.id] = rate
            else:
                amounts[premise.quantity.id] = term["term"].phrase
    groups = (english.listed(list(group.values())) for group in (amounts, rates))
    return ", with ".join(filter(None, groups))

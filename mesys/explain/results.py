"""A decision, put into words."""

from mesys.explain import steps
from mesys.explain.left_out import left_out
from mesys.explain.refusals import refusal_text
from mesys.explain.terms import Term
from mesys.explain.voice import Voice
from mesys.explain.wording import fill, say, table
from mesys.logic.arithmetic import Operator, as_json
from mesys.refusal import Refusal
from mesys.result import Ignored, Reason, Result, Status, Step
from mesys.selection.decision import Decision

_MOST_STEPS_IN_A_LINE = 3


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
    working = ", then ".join(workings) if 0 < len(workings) <= _MOST_STEPS_IN_A_LINE else None
    guess = say("guess.answer", display=voice.display, working=working)
    reasons = " ".join(f"{steps.reason(voice, step)}." for step in voice.steps)
    return f"{guess}\n{say('guess.reading', groups=_as_groups(voice), reasons=reasons or None)}"


def _as_groups(voice: Voice) -> str | None:
    """ "96 eggs, with 8 eggs for each box", if one step on an amount and a rate is all there is."""
    step = voice.proof
    if len(voice.steps) != 1 or step.operator in (Operator.ADD, Operator.SUBTRACT):
        return None
    terms = [
        Term(voice, p, step) for p in sorted(step.premises, key=lambda p: bool(p.quantity.per))
    ]
    if len(terms) != 2 or all(premise.quantity.per for premise in step.premises):
        return None
    return fill(table("sentences")["guess"]["groups"], {"amount": terms[0], "rate": terms[1]})

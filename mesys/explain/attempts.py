"""What went wrong in a pupil's attempt, found by looking for a derivation that gives it."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from mesys.explain import english
from mesys.explain.followups import is_close
from mesys.explain.left_out import left_out
from mesys.explain.measures import CLOCK
from mesys.explain.voice import Voice
from mesys.explain.wording import say, table
from mesys.logic.arithmetic import Operator, calculate
from mesys.logic.proof import GUESSED, Proof

_BASIC = (Operator.ADD, Operator.SUBTRACT, Operator.MULTIPLY, Operator.DIVIDE)
_UNEVEN = (Operator.DIVIDE_UP, Operator.DIVIDE_DOWN, Operator.REMAINDER)
#: A miss by one of these looks like a slip in counting or carrying.
_NEAR_MISSES = (1, 2, 10, 100)
_MINUTES_ROUND_THE_CLOCK = 12 * 60


def is_right(voice: Voice, target: Proof, said: Fraction, *, in_cents: bool = False) -> bool:
    """Money may be given in either unit, and a time of day on either clock."""
    unit = voice.measure(target)
    if unit == CLOCK:
        return (said - target.value) % _MINUTES_ROUND_THE_CLOCK == 0
    if unit == "dollar" and in_cents:
        return is_close(said / 100, target.value)
    return is_close(said, target.value) or (
        unit == "cent" and said * 100 == target.value and said % 1 > 0
    )


def slip(voice: Voice, target: Proof, rivals: Sequence[Proof], said: Fraction) -> str | None:
    """How a wrong value for `target` may have come about. It never gives the right one away."""
    if any(is_close(said, step.value) for step in target.steps()[:-1]):
        return say("slip.stopped_early", n=voice.figure(said))
    for rival in (*rivals, *_miswritten(target), *_with_unused(voice, target)):
        gives_it_away = any(step.value == target.value for step in rival.steps())
        if rival.premises and is_close(said, rival.value) and not gives_it_away:
            other = Voice(voice.story.reading, rival)
            working = ", then ".join(other.calculation(step, noun=False) for step in other.steps)
            return " ".join([say("slip.maybe", working=working), *_faults(voice, target, rival)])
    if any(said == leaf.value for leaf in target.leaves() if leaf.quantity.number):
        return say("slip.copied", n=voice.figure(said))
    miss = abs(said - target.value)
    if miss in _NEAR_MISSES and 4 * miss < target.value:
        return say("slip.close")
    return say("slip.place") if target.value in (said * 10, said / 10, said / 100) else None


def _faults(voice: Voice, target: Proof, rival: Proof) -> list[str]:
    ours, theirs = ({leaf.quantity.number for leaf in p.leaves()} - {None} for p in (target, rival))
    faults = [each.worded("alone") for each in left_out(voice) if each.quantity.number in theirs]
    skipped = [leaf for leaf in target.leaves() if leaf.quantity.number in ours - theirs]
    if skipped and not faults:
        phrases = dict.fromkeys(voice.story.phrase(p.quantity) or voice.number(p) for p in skipped)
        faults.append(say("slip.skipped", numbers=english.listed(list(phrases))))
    if faults or len(target.steps()) != len(rival.steps()):
        return faults
    for right, wrong in zip(target.steps(), rival.steps(), strict=True):
        if right.operator in _UNEVEN and wrong.operator in (*_UNEVEN, Operator.DIVIDE):
            if right.operator is not wrong.operator:
                return [say("slip.left_over")]
        elif right.operator is not wrong.operator:
            needed, done = _verb(right), _verb(wrong)
            return [say("slip.operation", needed=needed, done=done)] if needed and done else []
        elif right.value != wrong.value:
            reversed_order = [p.value for p in right.premises] == [p.value for p in wrong.premises][
                ::-1
            ]
            return [say("slip.order")] if reversed_order else []
    return []


def _verb(step: Proof) -> str | None:
    operations = table("sentences")["operations"].values()
    return next((each["verb"] for each in operations if step.operator in each["operators"]), None)


def _step(like: Proof, operator: Operator, premises: Sequence[Proof]) -> Iterator[Proof]:
    if len(premises) > 2 and operator not in (Operator.ADD, Operator.MULTIPLY):
        return
    value = calculate(operator, [premise.value for premise in premises])
    if value is not None and value >= 0:
        yield Proof(value, like.quantity, GUESSED, operator, tuple(premises))


def _miswritten(proof: Proof) -> Iterator[Proof]:
    """The proof with one step done by another operation, the wrong way round, or not at all."""
    if proof.operator is None:
        return
    for operator in (*_BASIC, *(_UNEVEN if proof.operator in _UNEVEN else ())):
        for premises in (proof.premises, proof.premises[::-1]):
            yield from _step(proof, operator, premises)
    for index, premise in enumerate(proof.premises):
        for changed in (*_miswritten(premise), *premise.premises):
            yield from _step(proof, proof.operator, _swapped(proof.premises, index, changed))


def _with_unused(voice: Voice, proof: Proof) -> Iterator[Proof]:
    """The proof with a number that it leaves out, in place of a premise or added to one."""
    for each in left_out(voice):
        extra = Proof(each.quantity.value or Fraction(0), each.quantity)
        for index, premise in enumerate(proof.premises):
            for changed in (extra, *_step(premise, Operator.ADD, (premise, extra))):
                premises = _swapped(proof.premises, index, changed)
                yield from _step(proof, proof.operator or Operator.ADD, premises)


def _swapped(premises: Sequence[Proof], index: int, other: Proof) -> list[Proof]:
    return [other if at == index else premise for at, premise in enumerate(premises)]

"""Each step of a proof in words, from the wording of its relation in data/."""

from collections.abc import Iterator

from mesys.explain import english
from mesys.explain.terms import Term, blanks
from mesys.explain.voice import Voice
from mesys.explain.wording import Unknown, fill, relations, say
from mesys.logic.arithmetic import Operator
from mesys.logic.proof import GUESSED, KNOWN, Proof
from mesys.meaning.quantity import Mark


def wording_of(rule: str, role: str) -> dict[str, list[str]] | None:
    """The sentences for a relation solved for one of its terms."""
    relation = relations().get(rule, {})
    if role not in relation and "like" in relation:
        return wording_of(relation["like"], role)
    found: dict[str, list[str]] | None = relation.get(role)
    return found


def _wordings(voice: Voice, step: Proof) -> Iterator[dict[str, list[str]]]:
    """The fullest first. The last only names the operation, and fits any step."""
    if not _belies_question(voice, step):
        like = relations().get(step.rule, {}).get("like", "")
        yield from filter(None, (wording_of(rule, step.role) for rule in (step.rule, like)))
    yield relations()[GUESSED][(step.operator or Operator.ADD).name.lower()]


def _belies_question(voice: Voice, step: Proof) -> bool:
    """The right sum for the wrong reason, such as a comparison proved as a part of a whole."""
    asked = voice.story.reading.question
    if step is voice.proof and step.role == "before" and Mark.FURTHER in asked.marks:
        return True  # "How many more did she find?" does not ask for the start.
    compares = asked.comparison is not None and Mark.WANTED not in asked.marks
    return compares and step is voice.proof and step.rule in ("part_whole", "loss", "gain")


def worded(voice: Voice, step: Proof, kind: str) -> str:
    """One of a step's sentences: its `reason`, its `idea` or what to `ask` a pupil."""
    values = blanks(voice, step)
    filled = (fill(wording.get(kind, []), values) for wording in _wordings(voice, step))
    return english.sentences(next(filter(None, filled)))


def reason(voice: Voice, step: Proof) -> str:
    """Why this calculation, with no full stop."""
    if id(step) not in voice.reasons:
        voice.reasons[id(step)] = _reason(voice, step)
    return voice.reasons[id(step)]


def _reason(voice: Voice, step: Proof) -> str:
    text = worded(voice, step, "reason")
    for premise in step.premises:
        if premise.rule == KNOWN and premise.quantity.per and premise.quantity.counted:
            try:
                fact = Term(voice, premise, step).fact
            except Unknown:
                continue
            text = text if fact.lower() in text.lower() else f"{english.capital(fact)}. {text}"
    return text


def step_text(voice: Voice, step: Proof, *, noun: bool = True) -> str:
    calculation = voice.calculation(step, noun=noun)
    if not voice.story.words:
        return f"{english.capital(calculation)}."
    return f"{reason(voice, step)}: {calculation}."


def summary(voice: Voice) -> str:
    """The reason under an answer: one step in full, or just the working of several."""
    if not voice.steps:
        return say("answer.stated") if voice.story.words else ""
    *earlier, last = voice.steps
    if not earlier:
        return step_text(voice, last, noun=False)
    workings = [voice.calculation(step) for step in earlier]
    final = voice.calculation(last, noun=False)
    if len(workings) == 1 and (doer := _doer(voice, voice.steps[0])):
        return english.capital(say("answer.two_steps", doer=doer, first=workings[0], last=final))
    return say("answer.steps", earlier=say("answer.next").join(workings), last=final)


def brief(voice: Voice, earlier: Proof | None) -> str:
    """The answer and its working in one line, without steps that an earlier proof has shown."""
    shown = {step.expression() for step in earlier.steps()} if earlier else set()
    fresh = [s for s in voice.steps if s is voice.proof or s.expression() not in shown]
    working = ", then ".join(voice.calculation(step, noun=False) for step in fresh)
    return f"{voice.statement()[:-1]}: {working}." if working else voice.statement()


def _doer(voice: Voice, step: Proof) -> str | None:
    if step.rule != "groups" or step.role != "total":
        return None
    return fill("{size.doer}", blanks(voice, step))


def check(voice: Voice, step: Proof) -> str | None:
    """The step undone by the inverse operation; None where that would show nothing."""
    operands = voice.in_order(step)
    first, *others = (voice.number(premise) for premise in operands)
    values = [premise.value for premise in operands]
    shown = (step, *operands)
    if step.operator is None or not others:
        return None
    if any(voice.is_rounded(p.value, voice.measure(p)) for p in shown):
        return None
    if (0 in values[1:] and step.operator is Operator.MULTIPLY) or min(step.value, *values) < 0:
        return None
    if any("%" in text or ":" in text for text in (first, *others, voice.number(step))):
        return None
    name, result = step.operator.name.lower(), voice.number(step)
    if step.operator in (Operator.GCD, Operator.LCM):
        pairs = [(v, step.value) if name == "gcd" else (step.value, v) for v in values]
        divisions = [f"{a} ÷ {b} = {a / b}" for a, b in pairs]
        return say("check.divides", divisions=english.listed(divisions))
    if step.operator in (Operator.DIVIDE_DOWN, Operator.DIVIDE_UP, Operator.REMAINDER):
        quotient, left = divmod(values[0], values[1])
        if left or step.operator is Operator.REMAINDER:
            left_over = voice.figure(left, voice.measure(operands[0]))
            return say("check.left", quotient=quotient, size=others[0], left=left_over, total=first)
        name = "divide"
    sign = say(f"check.inverse.{name}")
    return say("check.undone", working=f" {sign} ".join((result, *others)), first=first)

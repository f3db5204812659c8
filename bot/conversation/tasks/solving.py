"""Tasks that end in a new problem: as it was typed, or made from an earlier one.

All but `solve` return {"text", "result"}, or nothing if no such problem can be made.
"""

import random
from collections.abc import Iterator, Sequence
from fractions import Fraction

from bot.conversation import phrases
from bot.conversation.tasks.recall import decisions, recall
from bot.messages import Json
from mesys.explain import missing, numbers, rewriting, steps
from mesys.explain.bars.model import panels
from mesys.explain.bars.text import as_text
from mesys.explain.practice import similar, starters
from mesys.explain.story import Story
from mesys.explain.voice import Voice
from mesys.logic.proof import Proof
from mesys.result import Reason
from mesys.selection.decision import Decision
from mesys.solver import default_solver
from mesys.text import replies
from mesys.text.message import Number


def solve(payload: Json) -> Json:
    result, [decision, *further] = default_solver().work_out(payload["text"])
    found = result.to_dict()
    proof = decision.proof
    if proof and decision.sure and not further and [s.rule for s in proof.steps()] == ["compare"]:
        # Who has more is easier to see than to say.
        drawn = panels(Voice(decision.reading, proof))
        if drawn and drawn[0].top.label:
            found["diagram"] = as_text(drawn, titles=False)
    return found


def _made(text: str, earlier: Decision | None = None) -> Json:
    """`brief` is the answer in one line, without the steps that `earlier` has shown."""
    result, [decision, *further] = default_solver().work_out(text)
    made = {"text": text, "result": result.to_dict()}
    if earlier and decision.proof and decision.sure and not further and not result.notes:
        made["brief"] = steps.brief(Voice(decision.reading, decision.proof), earlier.proof)
    return made


def _uses(proof: Proof | None, values: Sequence[Fraction]) -> bool:
    return proof is not None and any(leaf.value in values for leaf in proof.leaves())


def join(payload: Json) -> Json:
    """The earlier problem and this message as one, if the message does not stand alone."""
    earlier_text, text = payload["earlier"], payload["text"]
    earlier, alone = decisions(earlier_text)[0], decisions(text)[0]
    story, words = Story(earlier.reading), replies.words(text)
    if filled := _filled(earlier, story, text):
        return _made(filled, earlier)
    if alone.refusal and alone.refusal.reason is Reason.NOT_A_PROBLEM and phrases.asks(text):
        return {}  # "How old are you?"
    old, new = phrases.numbers(earlier_text), phrases.numbers(text)
    works_alone = bool(alone.proof and alone.proof.premises)
    if len(old) > 1 and set(old) <= set(new):
        return {}  # The whole story again.
    if earlier.proof:
        if works_alone or not rewriting.shares_words(story, words):
            return {}
        joined = f"{rewriting.without_question(story)} {text}"
        if not phrases.asks(text):
            joined = rewriting.with_sentence(story, text)
        made = _made(joined, earlier)
        return made if not new or _uses(decisions(joined)[0].proof, new) else {}
    if works_alone and not phrases.leans(text):
        return {}
    if not phrases.leans(text) and not phrases.overlap(earlier_text, text):
        return {}
    if earlier.reading and phrases.asks(text):
        earlier_text = rewriting.without_question(story)  # A new question replaces the old.
    joined = f"{_closed(earlier_text)} {text}"
    if works_alone and not _uses(decisions(joined)[0].proof, old):
        return {}
    return _made(joined)


def _closed(text: str) -> str:
    """With a full stop, unless it breaks off in the middle of a sentence."""
    return f"{text}." if text[-1:].isalnum() and not phrases.breaks_off(text) else text


def _filled(earlier: Decision, story: Story, text: str) -> str | None:
    gap = missing.find(earlier.refusal, story) if earlier.refusal else None
    value = replies.parse_number(text)
    if gap is None or value is None or not phrases.is_bare_answer(text):
        return None
    if not phrases.is_money(text) and not rewriting.shares_words(story, replies.words(text)):
        return None
    written = numbers.exact(value, fractions="/" in text)
    if gap.money:
        written = numbers.money(_in_unit(value, text, "dollar"), story.sign)
    return gap.filled(written)


def what_if(payload: Json) -> Json:
    """The earlier problem with numbers changed ("changes") or an event "added".

    "choices" instead if several amounts could be meant; "idle" if the answer used none of them.
    """
    earlier, *further = decisions(payload["earlier"])
    story, supposed = Story(earlier.reading), payload["text"]
    values: dict[Number, Fraction] = {}
    for part, old, new in _suppositions(story, supposed):
        words = [*replies.words(part), *(["money"] if phrases.is_money(part) else [])]
        named = Fraction(payload["old"]) if "old" in payload else old
        meant = rewriting.meant_by(story, words, named)
        if len({each.value for each in meant}) > 1:
            return {"choices": [[str(each.value), story.phrase(each)] for each in meant]}
        if not meant:
            return _with_event(story, supposed, new, earlier)
        values |= {each.number: _in_unit(new, part, each.unit) for each in meant if each.number}
    if not values:
        return {}
    changes = rewriting.with_values(story, values)
    text = " ".join([rewriting.rewritten(story, changes), *map(_question, further)])
    return _made(text, earlier) | {
        "changes": sorted({(story.text[slice(*n.span)], changes[n.span]) for n in values}),
        "idle": not _uses(earlier.proof, [number.value for number in values]),
    }


def _question(decision: Decision) -> str:
    story = Story(decision.reading)
    problem = story.reading.problem
    return rewriting.rewritten(story, {}, problem.sentences[problem.question])


def _with_event(story: Story, supposed: str, value: Fraction, earlier: Decision) -> Json:
    text = rewriting.with_sentence(story, supposed)
    decision = decisions(text)[0]
    understood = decision.sure and _uses(decision.proof, [value])
    return _made(text, earlier) | {"added": supposed} if understood else {}


def _in_unit(value: Fraction, said: str, unit: str | None) -> Fraction:
    """Money as the story counts it, whether it was typed in the large unit or the small."""
    if unit == "dollar" and phrases.in_cents(said):
        return value / 100
    large = phrases.is_money(said) and not phrases.in_cents(said)
    return value * 100 if unit == "cent" and large else value


def _suppositions(story: Story, text: str) -> Iterator[tuple[str, Fraction | None, Fraction]]:
    """The text, the old value if it is named, and the new value, for each change asked for."""
    stated = {number.value for number in story.reading.problem.numbers}
    for part in text.split(" and "):
        words, values = replies.words(part), phrases.numbers(part)
        if len(values) == 2 and "instead" not in words and "not" not in words:
            values.reverse()  # "The 48 was 60", as against "60 instead of 48".
        if len(values) == 2 and values[1] not in stated:
            values.reverse()
        if len(values) in (1, 2):
            yield part, values[1] if len(values) == 2 else None, values[0]


def practice(payload: Json) -> Json:
    """Like the logged problem if it can be varied (then "alike" is true), or else a stock one."""
    seed = payload["seed"]
    recalled = recall(payload) if "text" in payload else None
    models = [(decision, True) for decision in (recalled or [])[:1]]
    stock = random.Random(seed).sample(starters(), 3)
    for decision, alike in (*models, *((decisions(text)[0], False) for text in stock)):
        if text := similar(decision, lambda text: decisions(text)[0], seed):
            return _made(text) | {"alike": alike}
    return {}

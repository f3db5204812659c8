"""Kinds of problem that authors seldom write, made from those they do."""

import random
from dataclasses import replace

from mesys.lab import equations
from mesys.lab.example import Example
from mesys.meaning.quantity import Quantity, Reading
from mesys.text.message import Form

_VAGUE = ("some", "some", "several", "a few", "many")


def with_gap(example: Example, reading: Reading, chance: random.Random) -> Example | None:
    """A needed number made vague or, from a one-step story, dropped with its sentence."""
    if example.equation is None:
        return None
    operands = equations.constants(example.equation)
    values = [number.value for number in reading.problem.numbers]
    # With a number to spare, the story might still be answerable another way.
    if sorted(operands) != sorted(values) or len(set(values)) < max(2, len(values)):
        return None
    needed = chance.choice([quantity for quantity in reading.quantities if quantity.number])
    lone_fact = len(values) == 2 and "+" not in example.equation and chance.random() < 0.5
    text = (_dropped(needed, reading) if lone_fact else None) or _vague(needed, reading, chance)
    if text is None:
        return None
    return replace(example, id=f"{example.id}-gap", text=text, answer=None, equation=None)


def with_stated_answer(example: Example, reading: Reading, chance: random.Random) -> Example | None:
    """The story with a question that one of its sentences answers outright."""
    problem = reading.problem
    story = [word for word in reading.words if word.sentence != problem.question]
    if problem.question != len(problem.sentences) - 1 or any(word.referents for word in story):
        return None
    texts = [word.text for word in story]
    for name, verb, number, things, after in zip(*(story[n:] for n in range(5)), strict=False):
        is_plain = verb.text == "has" and number.text.isdecimal() and things.tag == "NNS"
        if is_plain and name.is_name and texts.count(name.text) == 1 and after.text == ".":
            asked = chance.choice([f"{things.text} does", f"{things.text} does", "does"])
            told = problem.text[: problem.sentences[-1][0]]
            text = f"{told}How many {asked} {name.text} have?"
            return replace(
                example,
                id=f"{example.id}-stated",
                text=text,
                answer=int(number.text),
                equation=number.text,
            )
    return None


def _vague(needed: Quantity, reading: Reading, chance: random.Random) -> str | None:
    if needed.number is None or needed.number.form is not Form.INTEGER:
        return None
    text, (start, end) = reading.problem.text, needed.number.span
    if text[start - 1 : start] == "$":
        return f"{text[: start - 1]}some money{text[end:]}"
    word = chance.choice(_VAGUE)
    opens = any(start == first for first, _ in reading.problem.sentences)
    return f"{text[:start]}{word.capitalize() if opens else word}{text[end:]}"


def _dropped(needed: Quantity, reading: Reading) -> str | None:
    problem = reading.problem
    beside = [q for q in reading.quantities if q.number and q.sentence == needed.sentence]
    # Without its change, "She has 9 pens. How many has she now?" still has an answer.
    if needed.sentence == problem.question or len(beside) > 1 or needed.sentence > 0:
        return None
    return problem.text[problem.sentences[1][0] :]

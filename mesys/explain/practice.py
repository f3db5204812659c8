"""Problems like a given one: the same story and steps, with new names and friendly numbers."""

import random
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from itertools import combinations, islice, pairwise

from mesys.explain import rewriting
from mesys.explain.story import Story
from mesys.explain.wording import table
from mesys.language import lexicon, wordnet
from mesys.logic.arithmetic import calculate
from mesys.logic.proof import Proof
from mesys.meaning.quantity import Mark
from mesys.selection.decision import Decision
from mesys.text.message import Form, Number, Span

Values = Mapping[Fraction, Fraction]

_DRAWS = 3000
_CHECKED_AT_MOST = 5
_SIZES = ((12, range(2, 13)), (100, range(12, 100)), (1000, range(100, 1000, 10)))
_LARGE = range(1000, 10_000, 100)
_PERCENTS = (10, 20, 25, 30, 40, 50, 60, 75, 80)


def starters() -> list[str]:
    """Stories to vary for a pupil who has sent none."""
    return list(table("practice")["starters"])


def similar(decision: Decision, decide: Callable[[str], Decision], seed: int) -> str | None:
    """A new problem, for which the solver is sure of the answer that the old steps would give."""
    if decision.proof is None or decision.reading is None:
        return None
    story, rng = Story(decision.reading), random.Random(seed)
    for values, answer in islice(_draws(story, decision.proof, rng), _CHECKED_AT_MOST):
        numbers = {n: values[n.value] for n in _changeable(story)}
        text = rewriting.rewritten(
            story, rewriting.with_values(story, numbers) | _names(story, rng)
        )
        solved = decide(text)
        if solved.sure and solved.proof and solved.proof.value == answer:
            return text
    return None


def _changeable(story: Story) -> list[Number]:
    """Not the 1 of "1 box", a label, or a word such as "twice" or "two" in "the two girls"."""
    return [
        quantity.number
        for quantity in story.reading.quantities
        if quantity.number and quantity.number.form in (Form.INTEGER, Form.DECIMAL, Form.PERCENT)
        if Mark.LABEL not in quantity.marks and quantity.number.value not in (0, 1)
        if not (quantity.number.typed.isalpha() and _counts_a_list(story, quantity.number))
    ]


def _counts_a_list(story: Story, number: Number) -> bool:
    before = story.text[: number.span[0]].lower()
    return before.endswith(("the ", "all ", "these ")) and number.value < 5


def _draws(story: Story, proof: Proof, rng: random.Random) -> Iterator[tuple[Values, Fraction]]:
    choices = {number.value: _friendly(number) for number in _changeable(story)}
    changeable = set(_changeable(story))
    for _ in range(_DRAWS if choices else 0):
        values = {old: rng.choice(pool) for old, pool in choices.items()}
        # What was the smaller stays the smaller, so that no part outgrows its whole.
        if any((a < b) != (values[a] < values[b]) for a, b in combinations(values, 2)):
            continue
        answer = _value(proof, values, changeable)
        if answer and answer != proof.value and len({answer, *values.values()}) > len(values):
            yield values, answer


def _friendly(number: Number) -> list[Fraction]:
    if number.form is Form.PERCENT:
        return list(map(Fraction, _PERCENTS))
    if number.value.denominator > 1:
        step = Fraction(1, 10) if number.value < 1 else Fraction(1, 2)
        return [step * n for n in range(1, 10 if number.value < 1 else 40) if (step * n) % 1]
    pool = next((pool for limit, pool in _SIZES if abs(number.value) <= limit), _LARGE)
    # Staying near the old value keeps ages, prices and speeds believable.
    near = [n for n in pool if abs(number.value) / 2 <= n <= 2 * abs(number.value) + 4] or pool
    return [Fraction(n if number.value > 0 else -n) for n in near]


def _value(proof: Proof, values: Values, changeable: set[Number]) -> Fraction | None:
    """The proof's value on new numbers; None if a step comes out less tidy than it was."""
    if proof.operator is None:
        return values[proof.value] if proof.quantity.number in changeable else proof.value
    operands = [_value(premise, values, changeable) for premise in proof.premises]
    known = [operand for operand in operands if operand is not None]
    value = calculate(proof.operator, known) if len(known) == len(operands) else None
    if value is None or (value > 1) != (proof.value > 1) or (value > 0) != (proof.value > 0):
        return None
    if proof.operator in ("//", "ceil") and not known[0] % known[1]:
        return None
    tidy = 100 if 100 % proof.value.denominator == 0 else proof.value.denominator
    return value if (1 if proof.value.denominator == 1 else tidy) % value.denominator == 0 else None


def _names(story: Story, rng: random.Random) -> dict[Span, str]:
    """New first names, of a kind that fits whatever pronouns the story uses."""
    words, pools = story.words, table("practice")["names"]
    acting = {name for q in story.reading.quantities for name in (*q.subject, q.object)}
    acting.update(story.reading.question.subject)
    beside = {
        word.text
        for one, other in pairwise(words)
        if (one.is_name and other.is_name) or one.text.lower() in ("the", *lexicon.words("title"))
        for word in (one, other)
    }
    people = [
        w.text for w in words if w.is_name and w.text in acting - beside and _is_first_name(w.text)
    ]
    present = {word.text.lower() for word in words}
    taken, renamed = {word.text for word in words}, {}
    for name in dict.fromkeys(people):
        kind = _kind(name, present, alone=len(set(people)) == 1)
        free = [other for other in pools[kind].split() if other not in taken]
        renamed[name] = rng.choice(free) if free else name
        taken.add(renamed[name])
    return {(word.start, word.end): renamed[word.text] for word in words if word.text in renamed}


def _is_first_name(word: str) -> bool:
    lower = word.lower()
    listed = lower in lexicon.words("male") | lexicon.words("female")
    if lower in lexicon.words("title") or lower in table("practice")["kin"].split():
        return False
    return listed or wordnet.supersense(lower, "n") in (None, "noun.person")


def _kind(name: str, present: set[str], *, alone: bool) -> str:
    she, he = bool(present & {"she", "her"}), bool(present & {"he", "his", "him"})
    if alone and she != he:
        return "female" if she else "male"
    return next((kind for kind in ("female", "male") if name.lower() in lexicon.words(kind)), "any")

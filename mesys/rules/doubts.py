"""How much doubt each assumption of a rule carries. The amounts are fitted to answers."""

import json
from collections.abc import Iterable, Iterator, Mapping
from functools import cache

from mesys import paths
from mesys.language import lexicon
from mesys.logic.arithmetic import Operator
from mesys.logic.proof import Proof
from mesys.meaning.quantity import Action, Mark, Quantity
from mesys.rules.matching import counts, same_kind
from mesys.rules.story import Story
from mesys.text.message import Form

FILE_NAME = "rule-doubts.json"
FORMAT_VERSION = 1
#: A proof with this much doubt is as likely to be wrong as right.
EVEN_ODDS = 3.0

_TELLING_MARKS = frozenset(
    {
        Mark.TOTAL,
        Mark.LEFT,
        Mark.FURTHER,
        Mark.WANTED,
        Mark.POSSIBLE,
        Mark.EACH,
        Mark.CHANGE,
        Mark.REST,
        Mark.VAGUE,
    }
)


@cache
def fitted() -> Mapping[str, float]:
    file = paths.model_file(FILE_NAME)
    stored = json.loads(file.read_text(encoding="utf-8"))
    if stored["version"] != FORMAT_VERSION:
        raise ValueError(f"{file} has format {stored['version']}, not {FORMAT_VERSION}.")
    doubts: dict[str, float] = stored["doubts"]
    return doubts


def weigh(assumptions: Iterable[str], doubts: Mapping[str, float]) -> float:
    return sum(doubts.get(name, 0.0) for name in assumptions)


def traits(goal: Quantity, is_asked: bool) -> list[str]:
    """What about a goal makes one reading of it likelier than another."""
    found = [mark.value for mark in sorted(goal.marks & _TELLING_MARKS)]
    found += [goal.stage.value] if goal.stage else []
    found += ["negated"] * goal.negated
    if not is_asked:
        return [*found, f"for_{goal.id.rpartition('.')[2].rstrip('0123456789')}"]
    return [*found, "asked", goal.action.value]


def of_the_whole(story: Story, proof: Proof) -> Iterator[str]:
    """What a finished proof assumes: that the numbers it leaves out do not matter, and so on."""
    if "topic" in proof.assumptions:
        # A topic's reading of the whole story names its own assumptions.
        return
    used = [leaf.quantity for leaf in proof.leaves() if leaf.quantity.number]
    ids = {quantity.id for quantity in used}
    if len(ids) < len(used):
        yield "proof.reuses_a_number"
    if not proof.premises:
        yield "proof.no_calculation"
    elif len(ids) < len(used) and any(quantity.value == proof.value for quantity in used):
        yield "proof.cancels_out"
    for quantity in story.reading.quantities:
        if quantity.number and quantity.id not in ids and Mark.LABEL not in quantity.marks:
            yield from _unused(story, quantity, used)
    asked = story.question
    ending = f"{proof.rule if asked.comparison else proof.operator}"
    yield from (f"ends.{ending}|{word}" for word in story.asked_words & lexicon.words("telling"))
    yield f"ends.{ending}|verb.{asked.verb}"
    for quantity, part in _parts_played(proof, "+"):
        yield from _playing(quantity, part, asked)
        if same_kind(asked, quantity) and not quantity.comparison:
            yield f"used.{part in '+-'}.{story.bearing(quantity)}"
    for step in _calculations(proof):
        yield "proof.step"
        if step.operator in (Operator.ADD, Operator.SUBTRACT) and _overlap(step):
            yield f"proof.overlap.{step.rule}.{step.operator}"
        whole = all(premise.value.denominator == 1 for premise in step.premises)
        divides = step.operator is Operator.DIVIDE and step.rule not in ("convert", "per_hundred")
        if divides and whole and step.value.denominator > 1:
            endless = 1000 % step.value.denominator != 0
            yield f"proof.uneven.{bool(step.quantity.dimension)}.{endless}"
        if step.role == "factor" and step.value < 1:
            yield "proof.factor_below_one"
        if step.value == 0:
            yield "proof.zero"


def _parts_played(proof: Proof, part: str) -> Iterator[tuple[Quantity, str]]:
    """Each given number, and whether it is in the end added, taken away, a factor or a divisor."""
    if proof.quantity.number and not proof.premises:
        yield proof.quantity, part
    for index, premise in enumerate(proof.premises):
        if proof.operator is Operator.ADD or (proof.operator is Operator.SUBTRACT and not index):
            played = part if part in "+-" else "+"
        elif proof.operator is Operator.SUBTRACT:
            played = "+" if part == "-" else "-"
        else:
            played = "*" if proof.operator is Operator.MULTIPLY else "/" if index else "n"
        yield from _parts_played(premise, played)


def _playing(quantity: Quantity, part: str, asked: Quantity) -> Iterator[str]:
    if quantity.comparison or asked.comparison:
        return
    if part in "+-":
        same = "same" if asked.verb == quantity.verb else "other"
        yield f"plays.{part}|{quantity.action}.{asked.action}.{asked.stage}"
        yield f"plays.{part}|{same}_verb.{Mark.TOTAL in asked.marks}"
        yield f"plays.{part}|stages.{quantity.stage}.{asked.stage}"
    yield f"plays.{part}|role.{quantity.role}"
    yield f"plays.{part}|kind.{same_kind(asked, quantity)}.{quantity.value == 1}"
    yield from (f"plays.{part}|{mark}" for mark in quantity.marks)
    if quantity.number and quantity.number.form in (Form.FRACTION, Form.PERCENT):
        yield f"plays.{part}|{quantity.number.form}.{Mark.PARTITIVE in quantity.marks}"


def _overlap(step: Proof) -> bool:
    """Whether one number is on both sides of the step with no comparison to account for it."""
    seen: set[str] = set()
    for premise in step.premises:
        leaves = [leaf.quantity for leaf in premise.leaves()]
        if any(quantity.comparison for quantity in leaves):
            return False
        ids = {quantity.id for quantity in leaves if quantity.number and not quantity.per}
        if ids & seen:
            return True
        seen |= ids
    return False


def _calculations(proof: Proof) -> Iterator[Proof]:
    if proof.premises:
        yield proof
        for premise in proof.premises:
            yield from _calculations(premise)


def _unused(story: Story, quantity: Quantity, used: list[Quantity]) -> Iterator[str]:
    if quantity.value == 1 or any(quantity.value == other.value for other in used):
        yield "unused.one_or_repeated"
        return
    asked = story.question
    kind = "asked" if same_kind(asked, quantity) else "other"
    if kind == "other" and any(other.counted == quantity.counted for other in used):
        kind = "used"
    yield f"unused.{kind}_kind"
    if kind == "asked":
        yield f"unused.{story.bearing(quantity)}"
    if asked.action is Action.PAY and any(a.id == f"{quantity.id}.paid" for a in story.amounts):
        yield f"unused.bought.{story.bearing(quantity) == 'fits'}"
    wanted = asked.cues.words() | (asked.reference.cues.words() if asked.reference else set())
    shared = wanted & quantity.cues.words()
    if kind != "other" and not any(shared < wanted & other.cues.words() for other in used):
        yield f"unused.{kind}_kind.as_close"
    if quantity.number and quantity.number.form.value in ("fraction", "percent", "multiple"):
        yield f"unused.{quantity.number.form}"
    if quantity.comparison or Mark.EACH in quantity.marks:
        yield f"unused.{'comparison' if quantity.comparison else 'rate'}.{kind}"
    if quantity.sentence == asked.sentence:
        yield f"unused.in_the_question.{quantity.clause == asked.clause}"
    if any(other.phrase == quantity.phrase for other in used):
        yield "unused.beside_a_used_number"
    if any(other.per == quantity.counted or quantity.per == other.counted for other in used):
        yield "unused.tied_by_a_rate"
    if counts(quantity, asked.per):
        yield "unused.counts_the_asked_each"
    if Mark.LEFT in quantity.marks or any(Mark.LEFT in other.marks for other in used):
        yield f"unused.beside_what_is_left.{kind}"
    if lexicon.dimension(quantity.unit) in ("time", "calendar"):
        yield "unused.time"

"""What the ranker knows of a candidate, and what the calibrator knows of the winner."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from statistics import fmean

from mesys.language import lexicon, wordnet
from mesys.logic.arithmetic import Operator
from mesys.logic.proof import GUESSED, KNOWN, Proof
from mesys.meaning.quantity import Mark, Quantity, Reading
from mesys.refusal import Refusal
from mesys.rules.checks.finding import is_topical
from mesys.rules.doubts import EVEN_ODDS
from mesys.selection.candidates import Ballot, Candidate
from mesys.selection.grounding import groundings, passed_over
from mesys.selection.linear import Features
from mesys.selection.matching import Match, match_nouns, match_tags, match_words
from mesys.text.message import Form

#: Keeps the logarithm of a probability finite, and near the search's own threshold.
_FLOOR = 0.002
_LONG_IN_WORDS = 40
_CONVERSIONS = ("convert", "per_hundred")
_KIN = (Match.SAME, Match.NARROWER)


def _log(chance: float) -> float:
    return math.log1p(chance / _FLOOR)


def candidate_features(ballot: Ballot) -> list[Features]:
    odds = [
        0.0 if c.rule_rank is None else math.exp(min(EVEN_ODDS - c.proof.doubt, 20))
        for c in ballot.candidates
    ]
    total = 1 + sum(odds)
    question = ballot.reading.question
    clashes = {
        quantity.id: [
            tag for tag, it in match_tags(quantity, question).items() if it is Match.OTHER
        ]
        for quantity in ballot.reading.quantities
    }
    topical = any(is_topical(candidate.proof) for candidate in ballot.candidates)
    return [
        _support(candidate, its / total, topical) | _sense(candidate.proof, ballot.reading, clashes)
        for candidate, its in zip(ballot.candidates, odds, strict=True)
    ]


def _support(candidate: Candidate, rule_chance: float, topical: bool) -> dict[str, float]:
    """How strongly each source stands behind the value. `topical`: some topic has a proof."""
    members = candidate.network or [0.0]
    network = fmean(members)
    topic = is_topical(candidate.proof)
    several = len(candidate.proof.steps()) > 1
    return {
        "rules": candidate.rule_rank is not None,
        "rules.first": candidate.rule_rank == 0,
        "rules.chance": rule_chance,
        "rules.log": _log(rule_chance),
        "rules.certainty": -math.log(1.001 - rule_chance),
        "rules.chance.several_steps": rule_chance * several,
        "rules.topic": topic,
        "rules.against_a_topic": topical and not topic,
        "rules.topic.chance": topic * rule_chance,
        "network.chance": network,
        "network.log": _log(network),
        "network.log.members": fmean(map(_log, members)),
        "network.certainty": -math.log(1.001 - min(network, 1.0)),
        "network.chance.several_steps": network * several,
        "network.strain": sum(candidate.strain),
        "network.strain.worst": max(candidate.strain, default=0.0),
        "paper.chance": candidate.paper,
        "paper.log": _log(candidate.paper),
        "rules_and_network": math.sqrt(rule_chance * network),
    }


def _sense(proof: Proof, reading: Reading, clashes: Mapping[str, list[str]]) -> dict[str, float]:
    """Whether the derivation makes sense for this question, whoever proposed it.

    `clashes` are the role tags in which each quantity differs from the question.
    """
    question = reading.question
    found: Counter[str] = Counter()
    leaves = list(proof.leaves())
    used = [leaf.quantity for leaf in leaves if leaf.quantity.number]
    ids = {quantity.id for quantity in used}
    compares = any(quantity.comparison for quantity in (question, *used))
    found["reused.in_a_comparison" if compares else "reused"] = len(used) - len(ids)
    found["bare_constants"] = sum(
        leaf.rule == KNOWN and not leaf.quantity.counted for leaf in leaves
    )
    found["no_calculation"] = not proof.premises
    for quantity in reading.quantities:
        if quantity.number and quantity.id not in ids and Mark.LABEL not in quantity.marks:
            found.update(_unused(quantity, used, question))
    for tag, count in Counter(tag for name in ids for tag in clashes.get(name, ())).items():
        found[f"{'all' if count == len(ids) else 'some'}_used_differ_in {tag}"] = 1
    found["no_used_number_measures_it"] = question.dimension is not None and not any(
        leaf.quantity.dimension == question.dimension for leaf in leaves
    )
    found["label_used"] = any(Mark.LABEL in quantity.marks for quantity in used)
    steps = proof.steps()
    conversions = sum(step.rule in _CONVERSIONS for step in steps)
    found["conversions"], found["steps"] = conversions, len(steps) - conversions
    whole = not conversions and all(leaf.value.denominator == 1 for leaf in leaves)
    for step in steps:
        found["guessed_steps"] += step.rule == GUESSED
        found["negative"] |= step.value < 0
        found["zero"] |= step.value == 0
        found.update(_units(step))
        found["undoes_a_step"] |= any(
            inner.value == step.value for premise in step.premises for inner in premise.premises
        )
        if step is not proof and whole and step.value.denominator > 1:
            found["uneven_step"] = 1
        if step.operator is Operator.DIVIDE and step.value.denominator == 1:
            found["divides_exactly"] |= step.premises[1].value > 1
    if whole and proof.value.denominator > 1:
        found["uneven_measure" if question.dimension else "uneven_count"] = 1
        found["endless_decimal"] = 1000 % proof.value.denominator != 0
    if "round.to_nearest" in proof.assumptions:
        found["rounds_to_nearest"] = 1
    found["repeats_a_given"] = bool(proof.premises) and any(
        quantity.value == proof.value for quantity in reading.quantities
    )
    found["uses_every_number"] = not found["unused"]
    found[f"ends_with {proof.operator}"] = 1
    return dict(found)


def _unused(quantity: Quantity, used: Sequence[Quantity], question: Quantity) -> Iterable[str]:
    if quantity.value == 1 or any(quantity.value == other.value for other in used):
        yield "unused.one_or_repeated"
        return
    yield "unused"
    if match_nouns(quantity.counted, question.counted) in _KIN:
        yield "unused.asked_kind"
        if match_words(quantity.subject, question.subject) is not Match.OTHER:
            yield "unused.asked_kind_and_owner"
    if quantity.sentence == question.sentence:
        yield "unused.in_the_question"
    if quantity.number and quantity.number.form in (Form.FRACTION, Form.PERCENT, Form.MULTIPLE):
        yield "unused.share"
    if quantity.comparison or quantity.per:
        yield "unused.relation"


def _units(step: Proof) -> Iterable[str]:
    """Agreement of units is weighed, never required: the tags are too often wrong."""
    quantities = [premise.quantity for premise in step.premises]
    if step.operator in (Operator.ADD, Operator.SUBTRACT):
        if len({quantity.unit for quantity in quantities if quantity.dimension}) > 1:
            yield "adds_unlike_units"
        if len({quantity.per is None for quantity in quantities if quantity.number}) > 1:
            yield "adds_a_rate"
    elif step.operator is Operator.MULTIPLY and len({q.counted for q in quantities}) == 1:
        yield "multiplies_like_things"


def _strangers(reading: Reading) -> Iterable[str]:
    """The kinds of word that only the question has: it may ask about something else."""
    start = (reading.question.span or (0, 0))[0]
    asking = [
        w for w in reading.words if w.sentence == reading.problem.question and w.start >= start
    ]
    starts = {word.start for word in asking}
    told = {word.lemma.lower() for word in reading.words if word.start not in starts}
    if not any(word.is_verb for word in asking) or asking[-1].text != "?":
        yield "fragment"
    if any(n.span[0] in starts for n in reading.problem.numbers):
        yield "number_in_the_question"
    if len(told) < len(asking) / 2:
        return
    for word in asking:
        lemma = word.lemma.lower()
        if lemma in told or lemma in lexicon.words("telling") or lemma in lexicon.words("function"):
            continue
        if word.is_name or lexicon.rival_set(lemma):
            yield "new name"
        elif word.is_noun and (lexicon.unit(lemma) or lexicon.dimension_asked(lemma)):
            yield "new unit"
        elif word.is_noun:
            kinds = any(wordnet.entails(q.entity, lemma) for q in reading.quantities if q.entity)
            yield "new kind" if kinds else f"new noun as {word.dep}"
        elif word.tag == "JJ" and lemma not in ("many", "much"):
            yield "new measure" if lexicon.dimension_asked(lemma) else "new adjective"


def _periods(reading: Reading) -> set[str | None]:
    """Days beside weeks hint at a step that no number states."""
    units = {lexicon.unit(lexicon.PERIODS.get(word.lemma, word.lemma)) for word in reading.words}
    return {unit for unit in units if lexicon.dimension(unit) in ("time", "calendar")}


def confidence_features(
    ballot: Ballot,
    proof: Proof,
    winner: Features,
    scores: Sequence[float],
    suspicions: Sequence[Refusal],
) -> Features:
    """`winner` describes `proof`. `scores` are the ranker's for every candidate, best first."""
    rivals = sum(math.exp(score - scores[0]) for score in scores[1:])
    problem, words = ballot.reading.problem, len(ballot.reading.words)
    return {
        **winner,
        "lead": -math.log(rivals + _FLOOR),
        "share": 1 / (1 + rivals),
        "no_answer.chance": ballot.no_answer,
        "no_answer.log": _log(ballot.no_answer),
        "unfamiliar_words": ballot.unfamiliar,
        "numbers": min(len(problem.numbers), 6),
        "words": math.log(words),
        "long_and_several_steps": words > _LONG_IN_WORDS and winner["steps"] > 1,
        "periods": min(3, len(_periods(ballot.reading))),
        "relations": min(3, sum(bool(q.comparison or q.per) for q in ballot.reading.quantities)),
        "lone_number": len(problem.numbers) < 2,
        "shares": sum(
            n.form in (Form.FRACTION, Form.PERCENT, Form.MULTIPLE) for n in problem.numbers
        ),
        "vague_amounts": any(Mark.VAGUE in q.marks for q in ballot.reading.quantities),
        "sources_agree": winner["rules.first"] and winner["network.chance"] > 0.5,
        **dict.fromkeys(_strangers(ballot.reading), 1.0),
        **{f"asked: {sign}": 1.0 for _, sign in groundings(ballot.reading)},
        **{f"passes over {tag}": 1.0 for tag in passed_over(ballot.reading, proof)},
        "suspected": bool(suspicions),
        **{f"suspected {suspicion.cause}": 1.0 for suspicion in suspicions},
    }

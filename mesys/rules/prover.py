"""Proves the answer to a question from the story, by the rules."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction

from mesys.logic.engine import Limits, Search
from mesys.logic.proof import Proof
from mesys.logic.relation import Account
from mesys.meaning.quantity import Quantity, Reading
from mesys.rules import doubts
from mesys.rules.registry import RULES
from mesys.rules.story import Story
from mesys.rules.topics.working import TOPIC

_MOST_PROOFS = 4
#: A proof with more doubt than this is groundless, and is not offered.
_MOST_DOUBT = doubts.EVEN_ODDS + 2.5
#: A topic speaks only where the whole story fits it. The fit lowers this for those that err.
_AGAINST_A_TOPIC = 6.0
#: Amounts imply amounts: tables hold vases, which hold flowers.
_ROUNDS = 2
_LIMITS = Limits()


def prove(reading: Reading) -> list[Proof]:
    """A few proofs with different values, the least doubtful first."""
    by_value: dict[Fraction, list[Proof]] = {}
    for proof in sorted(candidates(reading, doubts.fitted()), key=lambda proof: proof.doubt):
        if proof.doubt <= _MOST_DOUBT:
            by_value.setdefault(proof.value, []).append(proof)
    return [_plainest(proofs) for proofs in by_value.values()][:_MOST_PROOFS]


def candidates(
    reading: Reading, weights: Mapping[str, float], limits: Limits = _LIMITS
) -> list[Proof]:
    """Every proof found within the limits, however doubtful."""
    story = tell(reading)

    def accounts(goal: Quantity, pending: frozenset[str]) -> Iterator[Account]:
        traits = doubts.traits(goal, goal.id == story.question.id)
        for account in _accounts(story, goal, pending):
            named = account.assumptions
            named += tuple(f"{name}|{trait}" for name in named[:1] for trait in traits)
            doubt = account.doubt + doubts.weigh(named, weights)
            yield Account(account.relations, named, doubt, account.same_as, TOPIC in named)

    finished = []
    proofs = Search(accounts, limits).prove(story.question)
    topical = [proof for proof in proofs if TOPIC in proof.assumptions]
    for proof in proofs:
        named = _once_each(doubts.of_the_whole(story, proof))
        contrary = bool(topical) and all(proof.value != other.value for other in topical)
        if contrary:
            named += (f"proof.against.{topical[0].assumptions[0]}",)
        doubt = proof.doubt + doubts.weigh(named, weights) + _AGAINST_A_TOPIC * contrary
        finished.append(replace(proof, assumptions=proof.assumptions + named, doubt=doubt))
    return finished


def _once_each(names: Iterator[str]) -> tuple[str, ...]:
    """Drops repeats of how numbers are used, so that a sum is not doubted for being long."""
    found = list(names)
    uses = [name for name in found if name.startswith(("plays.", "used."))]
    return (*(name for name in found if name not in uses), *dict.fromkeys(uses))


def tell(reading: Reading) -> Story:
    """The story, with all that the rules find implied in it."""
    story = Story(reading)
    for _ in range(_ROUNDS):
        for rule in RULES:
            if rule.imply:
                rule.imply(story)
    story.settle()
    return story


def _accounts(story: Story, goal: Quantity, pending: frozenset[str]) -> Iterator[Account]:
    stated = [
        account
        for account in story.stated(goal)
        if all(
            quantity.id == goal.id or quantity.value is not None or quantity.id not in pending
            for relation in account.relations
            for quantity in relation.quantities()
        )
    ]
    yield from stated
    if stated:
        return
    view = story.without(pending)
    for rule in RULES:
        if rule.relate:
            yield from rule.relate(view, goal)


def _plainest(proofs: list[Proof]) -> Proof:
    """Of proofs of one value, sorted by doubt, the one to explain, with the least doubt of all."""
    best = proofs[0]
    numbers = sorted(leaf.quantity.id for leaf in best.leaves())
    alike = [
        proof
        for proof in proofs
        if proof.doubt <= best.doubt + 2
        if sorted(leaf.quantity.id for leaf in proof.leaves()) == numbers
    ]
    chosen = min(alike, key=lambda proof: proof.assumptions[0].partition(".")[0] != "change")
    return replace(chosen, doubt=best.doubt)

"""Relevance (section 2.1): which quantities bear on the question, directly or through a map."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations

from mesys.language.lexicon import dimension
from mesys.logic.proof import Proof
from mesys.meaning.quantity import Action, Comparison, Mark, Quantity, VerbClass
from mesys.paper import matching
from mesys.paper.anchor import Anchor, Role
from mesys.paper.known import Known, Link, Relevance
from mesys.paper.words import WORDS

Test = Callable[[Known], bool]


def find_maps(asked: Quantity, known: Sequence[Known]) -> tuple[list[Known], list[Link]]:
    """The implied 1 of each rate, and the pairs that a rate, a multiple or one phrase ties."""
    implied: list[Known] = []
    maps: list[Link] = []
    plain = [one for one in known if not _is_rate(one.quantity, asked)]
    for rate in known:
        if rate in plain:
            continue
        quantity, one = rate.quantity, _implied_one(rate)
        implied.append(one)
        alike = [other for other in plain if matching.same_measure(other.quantity, quantity)]
        counts = _counting(quantity.per, plain, quantity) if quantity.per else alike
        asks_for_groups = quantity.per and not matching.measure_entails(quantity, asked)
        wholes = alike if asks_for_groups else []
        # A rate says nothing without a number to multiply by it or to divide by it.
        if counts or wholes:
            maps.append((rate, one))
            maps += [(rate, count) for count in counts] + [(one, whole) for whole in wholes]
    if asked.per:
        shares = _counting(asked.per, known, asked)
        maps += [(whole, share) for share in shares for whole in known if whole not in shares]
    for first, second in combinations(known, 2):
        one_phrase = first.quantity.phrase == second.quantity.phrase >= 0
        if one_phrase and first.quantity.counted != second.quantity.counted:
            maps.append((first, second))
    return implied, maps


def _is_rate(quantity: Quantity, asked: Quantity) -> bool:
    return quantity.per not in (None, asked.per) or quantity.comparison is Comparison.TIMES


def _implied_one(rate: Known) -> Known:
    per = rate.quantity.per or "time"
    unit = Quantity(id=f"{rate.quantity.id}u", entity=per, dimension=dimension(per))
    return Known(
        Proof(Fraction(1), unit), -1, rate.time, Role.NMOD, VerbClass.STATIVE, has_each=True
    )


def _counting(noun: str, candidates: Sequence[Known], rate: Quantity) -> list[Known]:
    """The quantities that say how many of `noun` there are; by elimination if none names it."""
    named = [known for known in candidates if matching.counts(known.quantity, noun)]
    if named:
        return named
    others = [known for known in candidates if not matching.same_measure(known.quantity, rate)]
    if rate.number and len(others) < len(candidates):
        return []
    return [known for known in others if known.quantity.role in WORDS["sharing"]] or others


def judge_relevance(
    asked: Quantity,
    anchor: Anchor,
    known: Sequence[Known],
    implied: Sequence[Known],
    maps: Sequence[Link],
) -> list[Link]:
    """Sets Relevance, and returns the maps between related quantities.

    A problem needs two numbers, so a test that would leave fewer is taken to be a misreading.
    """
    everything = [*known, *(one for one in implied if any(one in pair for pair in maps))]
    wanted = [asked, asked.reference] if asked.reference else [asked]
    for one in everything:
        one.entity_matches = matching.entity_matches(one.quantity, asked)
        one.entity_entails = any(matching.entity_entails(one.quantity, w) for w in wanted)

    def enough(quantities: set[Known]) -> bool:
        return len(quantities.intersection(known)) >= 2

    for is_direct in _entity_tests(asked, known):
        direct = set(filter(is_direct, everything))
        related = direct | {one for pair in maps if not direct.isdisjoint(pair) for one in pair}
        if enough(related):
            break
    for test in _further_tests(wanted, anchor, direct, related):
        if enough(passed := set(filter(test, related))):
            related = passed
    for one in related:
        one.relevance = Relevance.DIRECT if one in direct else Relevance.INDIRECT
    kept = [pair for pair in maps if related.issuperset(pair)]
    for first, second in kept:
        first.is_mapped = second.is_mapped = True
    return kept


def _entity_tests(asked: Quantity, known: Sequence[Known]) -> Iterator[Test]:
    """Whether a quantity is of the kind asked for: the paper's test, then ever looser ones."""
    yield lambda k: k.entity_entails
    yield lambda k: k.entity_entails or matching.measure_entails(k.quantity, asked)
    yield lambda k: k.entity_entails or Mark.ELIDED in k.quantity.marks
    yield lambda k: k.entity_entails or matching.entity_entails(asked, k.quantity)
    yield lambda k: k not in known
    yield lambda k: sum(other.quantity.counted == k.quantity.counted for other in known) > 1
    yield lambda k: k in known


def _further_tests(
    wanted: Sequence[Quantity], anchor: Anchor, direct: set[Known], related: set[Known]
) -> Iterator[Test]:
    """What else a related quantity must agree with, the most telling first."""
    asked = wanted[0]
    if anchor.names:
        yield lambda k: k.anchor_role is not None
    modifiers = [set(one.modifiers) for one in wanted if one.modifiers]
    if described := {k for k in direct if any(m <= set(k.quantity.modifiers) for m in modifiers)}:
        yield lambda k: k in described or k not in direct or not k.quantity.modifiers
    if any(k.quantity.per for k in related):
        return
    yield lambda k: not _describes_a_part(k.quantity, asked)
    if asked.place and any(k.quantity.place == asked.place for k in direct):
        yield lambda k: k.quantity.place in (None, asked.place) or k.action is not VerbClass.STATIVE
    if matching.is_event(asked):
        yield lambda k: k not in direct or _same_doing(k.quantity, asked)


def _describes_a_part(quantity: Quantity, asked: Quantity) -> bool:
    """Whether this says what some of an amount are like: "3 were torn", "5 had spots"."""
    of_them = quantity.role == "subject" and quantity.marks & {Mark.PARTITIVE, Mark.ELIDED}
    state = quantity.verb_class is VerbClass.STATIVE or quantity.verb in WORDS["damage"]
    asked_about = matching.is_event(asked) and quantity.verb == asked.verb
    return bool(of_them) and state and not quantity.subject and not asked_about


def _same_doing(quantity: Quantity, asked: Quantity) -> bool:
    if asked.action is Action.PAY:
        return matching.is_outlay(quantity) or quantity.verb_class is VerbClass.STATIVE
    undone = quantity.negated or quantity.verb in WORDS["not_doing"]
    return not undone or quantity.verb == asked.verb

"""A part is what the other parts leave of the whole: "the rest", "not red", "still to read"."""

from collections.abc import Iterator
from itertools import takewhile

from mesys.language import lexicon
from mesys.logic.relation import Account, Relation
from mesys.meaning.quantity import Action, Mark, Quantity, Stage
from mesys.rules import catalogue
from mesys.rules.matching import (
    STATES,
    clashes,
    closest,
    counts,
    is_a,
    like_verb,
    same_kind,
    same_verb,
)
from mesys.rules.rule import Rule
from mesys.rules.story import Story, list_mates, position, together, unknown

_SPENT = (Action.GIVE, Action.SELL, Action.PAY, Action.LOSE, Action.LEAVE)
_MOST_WHOLES = 3


def _relate(story: Story, goal: Quantity) -> Iterator[Account]:
    if goal.comparison:
        return
    if goal.negated:
        yield from _complement(story, goal)
    alike, assumed = story.alike(goal)
    if goal.reference and any(
        a.number and same_verb(goal, a) and _names(goal, a) for a in story.fitting(goal)
    ):
        return
    broader = [
        amount
        for amount in story.amounts
        if amount not in alike and not amount.dimension and not goal.dimension
        if is_a(goal.counted, amount.counted) or Mark.TOTAL in amount.marks
    ]
    wholes = [w for w in alike + broader if not w.marks & {Mark.VAGUE, Mark.REST}]
    if goal.action is Action.PAY and not goal.marks & {Mark.FURTHER, Mark.LEFT, Mark.REST}:
        # What some of the goods cost is a part of what is paid, never the whole of it.
        wholes = [whole for whole in wholes if whole.number or whole.action is not Action.PAY]
    wholes.sort(key=lambda whole: -_promise(whole, wholes))
    for whole in wholes[:_MOST_WHOLES]:
        pool = [
            amount
            for amount in (alike if whole in alike and not assumed else story.amounts)
            if amount is not whole and not amount.marks & {Mark.VAGUE, Mark.REST}
            if amount in alike or same_kind(whole, amount) or amount.clause == whole.clause + 1
            if amount.dimension == whole.dimension
        ]
        if Mark.REST in goal.marks:
            pool = [amount for amount in pool if amount.sentence <= goal.sentence]
        strangers = [a for a in story.amounts if a.number and a is not whole and not a.dimension]
        unmatched = (
            goal.negated
            or Mark.FURTHER in goal.marks
            or story.asked_words & lexicon.words("vacant")
        )
        shared = whole.dimension or story.rates or story.telling_words & lexicon.words("equally")
        if not pool and len(strangers) == 1 and unmatched and not shared:
            # Seats and passengers go one to one.
            pool, assumed = strangers, ("part.one_to_one",)
        for name, parts in _other_parts(goal, whole, pool):
            skipped = {
                a.action in STATES
                for a in pool
                if a not in parts and "what" not in clashes(goal, a, pool)
            }
            notes = (
                f"part.{name}",
                *(f"part.skips.{held}.{goal.action in STATES}" for held in sorted(skipped)),
                *_evidence(story, goal, whole, parts),
                *assumed,
            )
            label = "part" if goal.id == story.question.id else "part.on_the_way"
            yield Account(_remainder(goal, whole, parts), (label, *notes))
    yield from _of_a_listed_whole(story, goal, alike)
    if goal.marks & {Mark.FURTHER, Mark.WANTED, Mark.LEFT}:
        yield from _shortfall(story, goal, alike)


def _names(side: Quantity, amount: Quantity) -> bool:
    """Whether the amount has every word that tells this side of a comparison from the other."""
    opposite = side.reference.cues.words() if side.reference else frozenset()
    return side.cues.words() - opposite <= amount.cues.words()


def _of_a_listed_whole(story: Story, goal: Quantity, alike: list[Quantity]) -> Iterator[Account]:
    """As in "9 girls and 4 boys tried out; 6 of them were picked": the whole is a sum itself."""
    pool = [a for a in story.amounts if a.dimension == goal.dimension and a.number]
    listed = list_mates(pool[0], pool) if pool else []
    if len(listed) == 1:
        listed = list(takewhile(lambda a: a.verb == pool[0].verb and a.role == pool[0].role, pool))
    if any({*goal.modifiers} & amount.cues.what for amount in listed):
        return
    parts = [amount for amount in pool if amount not in listed]
    if len(listed) < 2 or not parts or (alike and not any(amount in alike for amount in pool)):
        return
    whole, relations = together(listed, goal, "whole")
    kinds = {amount.counted for amount in listed}
    apart = len(kinds) > 1 and any(part.counted in kinds for part in parts)
    notes = (f"part.listed_whole.{apart}", *_evidence(story, goal, whole, parts))
    yield Account(_remainder(goal, whole, parts) + relations, ("part.listed_whole", *notes))


def _promise(whole: Quantity, amounts: list[Quantity]) -> int:
    largest = whole.value is None or all(a.value is None or a.value <= whole.value for a in amounts)
    return (
        2 * largest + len(whole.marks & {Mark.TOTAL, Mark.WANTED}) - (Mark.PARTITIVE in whole.marks)
    )


def _other_parts(
    goal: Quantity, whole: Quantity, pool: list[Quantity]
) -> Iterator[tuple[str, list[Quantity]]]:
    peers = [whole, *pool]
    within = [part for part in pool if "what" not in clashes(whole, part, peers)]
    selections = {
        "all": within,
        "of_the_whole": [part for part in within if not clashes(whole, part, peers)],
        "like_the_goal": [part for part in within if like_verb(goal, part)],
        "fitting_the_goal": [part for part in within if not clashes(goal, part, peers)],
        "same_time": [part for part in within if not clashes(goal, part, peers) & {"when", "who"}],
        "same_verb_as_whole": [part for part in within if part.verb == whole.verb],
        "partitive": [part for part in within if part.marks & {Mark.PARTITIVE, Mark.ELIDED}],
        "despite_cues": pool,
    }
    seen: list[list[Quantity]] = [[]]
    for name, parts in selections.items():
        too_large = whole.value is not None and sum(p.value or 0 for p in parts) > whole.value
        if parts not in seen and not too_large:
            seen.append(parts)
            yield name, parts


def _remainder(goal: Quantity, whole: Quantity, parts: list[Quantity]) -> list[Relation]:
    others, relations = together(parts, whole.but(id=goal.id), "others")
    return [catalogue.part_whole([others, goal], whole), *relations]


def _evidence(
    story: Story, goal: Quantity, whole: Quantity, parts: list[Quantity]
) -> Iterator[str]:
    marks = whole.marks & {Mark.TOTAL, Mark.WANTED, Mark.PARTITIVE, Mark.FURTHER, Mark.DEFINITE}
    yield from (f"part.whole.{mark}" for mark in sorted(marks))
    yield f"part.whole.{whole.action}"
    if whole.stage is Stage.END:
        yield "part.whole.at_the_end"
    if all(position(whole) < position(part) for part in parts):
        yield "part.whole.told_first"
    if len(whole.subject) > 1:
        yield "part.whole.of_several"
    if all(part.verb == whole.verb and part.role == whole.role for part in parts):
        yield f"part.whole.told_alike.{Mark.TOTAL in whole.marks}"
    if any(part.phrase // 100 == whole.phrase // 100 for part in parts):
        yield "part.whole.in_one_clause"
    if all(part.marks & {Mark.PARTITIVE, Mark.ELIDED} for part in parts):
        yield "part.others.partitive"
    if all(part.modifiers for part in parts) and not whole.modifiers:
        yield "part.others.narrower"
    if len({part.action in _SPENT for part in parts}) > 1:
        yield "part.others.opposite"
    if any(part.marks & {Mark.TOTAL} and part.number for part in parts):
        yield "part.others.total"
    if any(Mark.LEFT in part.marks for part in parts):
        yield f"part.others.left.{goal.stage}"
    peers = [whole, *parts]
    yield from (f"part.whole.clash.{slot}" for slot in sorted(clashes(goal, whole, peers)))
    told = [p for p in parts if not clashes(goal, p, peers) and like_verb(goal, p)]
    asks_rest = bool(goal.marks & {Mark.FURTHER, Mark.WANTED, Mark.LEFT, Mark.REST}) or goal.negated
    yield f"part.goal.{'told' if told else 'untold'}.{'rest' if asks_rest else 'plain'}"
    if any(a.marks & {Mark.VAGUE, Mark.REST} for a in story.reading.quantities):
        yield "part.story_hints"
    if goal.negated:
        yield f"part.goal.denies.{not any(clashes(goal, p, story.amounts) for p in parts)}"
    if any(word.startswith("un") for word in goal.cues.words()):
        yield "part.goal.undone"


def _complement(story: Story, goal: Quantity) -> Iterator[Account]:
    """What is not red is the sum of the other colours, or the whole less the red."""
    positive = unknown(goal, "positive", negated=False)
    pool, assumed = story.alike(goal)
    kind = goal.entity
    if len(pool) < 2 and not goal.dimension:
        pool, kind = [amount for amount in story.amounts if not amount.dimension], None
    denied = goal.cues.words() - frozenset.intersection(*(a.cues.words() for a in pool or [goal]))
    denied -= {kind}
    named = closest(positive, [amount for amount in pool if denied & amount.cues.words()])
    others = [amount for amount in pool if amount not in named]
    if not named or not others:
        return
    kinds = [amount for amount in others if amount.modifiers] if others[-1].modifiers else others
    if len(kinds) > 1:
        yield Account([catalogue.part_whole(kinds, goal)], ("part.not.others", *assumed))
    earlier = [amount for amount in others if position(amount) < position(named[0])]
    whole = max(earlier or others, key=lambda amount: _promise(amount, pool))
    if any(amount in named for amount in list_mates(whole, pool)) and whole.modifiers:
        return
    narrower = all(amount.marks & {Mark.PARTITIVE, Mark.ELIDED, Mark.REST} for amount in named)
    excluded, relations = together(named, positive, "named")
    relations.append(catalogue.part_whole([excluded, goal], whole))
    yield Account(relations, ("part.not.whole", f"part.not.whole.{narrower}", *assumed))


def _is_a_price(amount: Quantity) -> bool:
    priced = amount.action is Action.BE and amount.dimension == "money" and amount.per is not None
    return priced or amount.action is Action.COST


def _shortfall(story: Story, goal: Quantity, alike: list[Quantity]) -> Iterator[Account]:
    """What is wanted, less what is held once all gains and losses are counted."""
    if Mark.FURTHER in goal.marks and alike and any(counts(goal, r.per) for r in story.rates):
        has, relations = together(alike, goal, "held")
        needed = unknown(goal, "needed", marks=goal.marks - {Mark.FURTHER})
        yield Account([catalogue.part_whole([has, goal], needed), *relations], ("part.of_groups",))
    wanted = [a for a in alike if Mark.WANTED in a.marks or _is_a_price(a)]
    held = [amount for amount in alike if amount not in wanted]
    if not wanted or not held or (len(wanted) == 1 and all(a.action not in _SPENT for a in held)):
        return
    verb = "have" if goal.subject else "be"
    tags = {"verb": verb, "action": Action(verb), "stage": Stage.END, "marks": frozenset()}
    whole, relations = together(wanted, goal, "wanted")
    has = held[0] if len(held) == 1 and held[0].action in STATES else unknown(goal, "held", **tags)
    relations.append(catalogue.part_whole([has, goal], whole))
    yield Account(relations, ("part.shortfall",))


PART = Rule(
    name="part",
    relate=_relate,
    examples={
        (
            "A coop has 23 hens. 9 of them are brown and the rest are white. How many hens "
            "are white?"
        ): "23 - 9",
        (
            "Ines needs 40 corks for a raft. She has 26 corks. How many more corks does she need?"
        ): "40 - 26",
    },
    rejects=("A coop has 23 brown hens and 9 white hens. How many hens are in the coop?",),
)

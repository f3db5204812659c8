"""The larger is the smaller and the difference; "times as many" multiplies instead."""

from collections.abc import Iterator

from mesys.language import lexicon
from mesys.logic.relation import Account, Relation
from mesys.meaning.quantity import Action, Comparison, Cues, Mark, Quantity, Stage, VerbClass
from mesys.rules import catalogue
from mesys.rules.matching import STATES, clashes, closest, is_a, like_verb, other_people, same_kind
from mesys.rules.rule import Rule
from mesys.rules.story import Story, position, together, unknown
from mesys.rules.transfers import effect

_EXTREMES = lexicon.words("extreme")
_FACTORS = (Comparison.TIMES, Comparison.TIMES_FEWER)


def _relation(kind: Comparison, own: Quantity, other: Quantity, by: Quantity) -> Relation:
    if kind is Comparison.TIMES:
        return catalogue.times(other, by, own)
    if kind is Comparison.TIMES_FEWER:
        return catalogue.times(own, by, other)
    if kind is Comparison.LESS:
        return catalogue.compare(other, own, by)
    return catalogue.compare(own, other, by)


def _imply(story: Story) -> None:
    for stated in [*story.comparisons, *_unspoken(story)]:
        if stated.comparison is None or not story.first_time(f"compare {stated.id}"):
            continue
        own = unknown(stated, "own", marks=stated.marks - {Mark.FURTHER})
        is_worked_out = False
        other = stated.reference and stated.reference.but(span=stated.span)
        if Mark.ANAPHORIC in stated.marks and other is not None:
            own = _previous(story, stated) or own
            other = _as_before(other, own)
            other = _told(story, other, own) or other
        elif other is not None and (other.cues != own.cues or other.stage != own.stage):
            other = _told(story, other, own) or other
            told = _told(story, own, other)
            if told is not None and _changes_between(story, told, stated):
                own, is_worked_out = own.but(stage=Stage.END), True
            else:
                own = told or own
        else:
            other = _previous(story, stated)
        if other is None:
            continue
        assumptions = ["compare.stated"]
        if own.value is not None and other.value is not None:
            # Both sides cannot be given, so the looser match is to some other amount.
            own = unknown(stated, "own")
            assumptions.append("compare.stated.overtold")
        for side in (other,) if is_worked_out else (own, other):
            if side.id.startswith(f"{stated.id}.") and not _is_composite(story, side):
                story.add(side, basis=[stated])
        relation = _relation(stated.comparison, own, other, stated)
        story.state(Account([relation], tuple(assumptions)), other, *[own] * (not is_worked_out))


def _unspoken(story: Story) -> list[Quantity]:
    """In "Ann has 5. Bo has 3 more", Bo's 3 is a difference though no "than" follows."""
    found = []
    for before, amount in zip(story.amounts, story.amounts[1:], strict=False):
        compares = Mark.FURTHER in amount.marks and amount.number and amount.verb == before.verb
        asked_alone = story.question.subject == amount.subject
        if compares and asked_alone and other_people(amount, before) and amount.action in STATES:
            story.retire(amount)
            found.append(amount.but(comparison=Comparison.MORE))
    return found


def _previous(story: Story, stated: Quantity) -> Quantity | None:
    pool = [a for a in story.amounts + story.rates if same_kind(stated, a)] or story.amounts
    earlier = [amount for amount in pool if position(amount) < position(stated)]
    given = [amount for amount in earlier if amount.number]
    if Mark.ANAPHORIC in stated.marks or any(a.sentence == stated.sentence for a in earlier):
        earlier = given or earlier
    return max(earlier, key=position) if earlier else next(iter(pool), None)


def _changes_between(story: Story, state: Quantity, stated: Quantity) -> bool:
    """Whether the holder gains or loses some before the comparison is made."""
    return (
        state.action in STATES
        and stated.action in STATES
        and any(
            position(state) < position(event) < position(stated) and event.subject == state.subject
            for event in story.amounts
            if event.number and event.action not in (*STATES, Action.DO) and same_kind(state, event)
        )
    )


def _as_before(side: Quantity, before: Quantity) -> Quantity:
    """In "Sue spent $9, which is $2 less than Ann", Ann spent too."""
    if side.action not in STATES:
        return side
    return side.but(verb=before.verb, action=before.action, marks=side.marks - {Mark.ANAPHORIC})


def _is_composite(story: Story, side: Quantity) -> bool:
    return len(side.subject) > 1 and any({*a.subject} < {*side.subject} for a in story.amounts)


def _told(story: Story, side: Quantity, opposite: Quantity) -> Quantity | None:
    """The amount that the story gives elsewhere for one side of a comparison."""
    if _is_composite(story, side):
        return None
    telling = side.cues.words() - opposite.cues.words()
    against = opposite.cues.words() - side.cues.words()
    pool = [
        amount
        for amount in {a.id: a for a in story.amounts + story.rates}.values()
        if amount.id != opposite.id and amount.dimension == side.dimension
        if same_kind(side, amount) or Mark.ELIDED in side.marks | amount.marks
        if not (side.action is Action.HAVE and amount.verb_class is VerbClass.NEGATIVE)
    ]
    # Of "5 bags of 7", it is the 35 that are compared.
    multiplied = {part for amount in pool if amount.value is None for part in amount.id.split(".")}
    pool = [a for a in pool if not (a.per and a.per != side.per and a.id in multiplied)]
    peers = [*pool, side, opposite]
    named = [
        amount
        for amount in pool
        if telling & amount.cues.words() and not other_people(side, amount)
        if not clashes(side, amount, peers) & {"who", "what", "when"}
        if not (against & amount.cues.who and telling & amount.cues.who)
    ]
    if not named and not telling:
        named = [amount for amount in pool if not against & amount.cues.words()]
    named = [amount for amount in named if like_verb(side, amount)] or named
    return min(closest(side, named), key=lambda amount: amount.number is None, default=None)


def _relate_stated(story: Story, goal: Quantity) -> Iterator[Account]:
    """Where the words do not link the sides, the goal is one and some given amount the other."""
    if goal.id != story.question.id or goal.comparison or len(story.comparisons) != 1:
        return
    stated = story.comparisons[0]
    given = [a for a in story.amounts if a.number and a.dimension == stated.dimension]
    given = given or [amount for amount in story.amounts + story.rates if amount.number]
    if stated.comparison is None or len(given) != 1 or Mark.TOTAL in goal.marks:
        return
    own = stated.cues.words()
    other = stated.reference.cues.words() if stated.reference else frozenset()
    asked, told = goal.cues.words(), given[0].cues.words()
    lean = len(asked & own) - len(asked & other) - len(told & own) + len(told & other)
    for name, sides, sign in (("own", (goal, given[0]), 1), ("other", (given[0], goal), -1)):
        agreement = "with" if lean * sign > 0 else "against" if lean else "without"
        assumptions = (
            "compare.unlinked",
            f"compare.unlinked.{name}.{agreement}_cues.{bool(other)}",
        )
        linked = ("compare.unlinked.fits_both",) * (len(story.fitting(goal)) > 1 and bool(other))
        yield Account([_relation(stated.comparison, *sides, stated)], assumptions + linked)


def _relate_asked(story: Story, goal: Quantity) -> Iterator[Account]:
    if goal.id != story.question.id:
        return
    kind = goal.comparison
    hints = sorted(story.asking_words & lexicon.words("gap") | {goal.role} & {"by"})
    if kind in (Comparison.MORE, Comparison.LESS) and goal.reference is None:
        # "How much taller will it be after 9 days?" asks for the growth.
        growth = unknown(
            goal, "growth", verb=None, action=Action.DO, stage=None, subject=(), cues=Cues()
        )
        yield Account(same_as=growth, assumptions=("difference.growth",))
    moved = story.asking_words & lexicon.words("net") - (
        set() if goal.verb == "go" else {"up", "down"}
    )
    if not goal.reference and (kind or moved):
        yield from _net_change(story, goal)
    if kind is None and Mark.FURTHER not in goal.marks and not hints:
        return
    notes = () if kind else tuple(f"difference.unspoken.{hint}" for hint in hints)
    for name, own, other, relations in _sides(story, goal):
        label = "difference" if kind else "difference.unspoken"
        relation = _relation(kind or Comparison.MORE, own, other, goal)
        yield Account([relation, *relations], (label, f"{label}.{name}", *notes))
        if kind not in _FACTORS or name.startswith("only_two"):
            relation = _relation(kind or Comparison.MORE, other, own, goal)
            either = kind is Comparison.DIFFERENCE
            assumptions = (label, f"{label}.{name}", f"{label}.turned.{name}.{either}", *notes)
            if (own.number and other.number) or either:
                yield Account([relation, *relations], assumptions)


def _net_change(story: Story, goal: Quantity) -> Iterator[Account]:
    """By how much an amount went up or down: its gains against its losses."""
    pool = [amount for amount in story.alike(goal)[0] if amount.number]
    holder = next((amount for amount in pool if amount.action in STATES), goal)
    effects = [(a, effect(a, holder, pool)) for a in pool if a.action not in STATES]
    gains, losses = ([a for a, what in effects if what and what.sign == sign] for sign in (1, -1))
    if gains and losses:
        gained, relations = together(gains, goal, "gains")
        lost, more = together(losses, goal, "losses")
        for sides in ((gained, lost), (lost, gained)):
            yield Account([catalogue.compare(*sides, goal), *relations, *more], ("difference.net",))


def _is_within(part: Quantity, whole: Quantity) -> bool:
    if not (part.value and whole.value and part.value < whole.value):
        return False
    joint = len(whole.subject) > 1 or Mark.TOTAL in whole.marks
    narrower = part.cues.where - whole.cues.where and position(whole) < position(part)
    return bool(joint or Mark.PARTITIVE in part.marks or (narrower and not whole.cues.where))


def _sides(
    story: Story, goal: Quantity
) -> Iterator[tuple[str, Quantity, Quantity, list[Relation]]]:
    own = unknown(goal, "own", marks=goal.marks - {Mark.FURTHER})
    other = goal.reference
    pool = list(story.alike(own)[0])
    if story.asking_words & _EXTREMES and len(given := [a for a in pool if a.value]) > 2:
        given.sort(key=lambda amount: amount.value or 0)
        yield "extremes", given[-1], given[0], []
    if other is not None:
        pool += [amount for amount in story.alike(other)[0] if amount not in pool]
        if other.cues != own.cues or other.stage != own.stage or other.action != own.action:
            yield "described", own.but(reference=other), other.but(reference=own), []
        ours, theirs = own.cues.words() - other.cues.words(), other.cues.words() - own.cues.words()
        pool = [
            a for a in story.amounts if a not in pool and a.number and is_a(own.counted, a.counted)
        ] + pool
        pool = [a for a in pool if not a.marks & {Mark.VAGUE, Mark.REST}]
        both = own.but(cues=Cues(*map(frozenset.intersection, own.cues, other.cues)), subject=())
        pool = [amount for amount in pool if not clashes(both, amount, pool)]
        lean = [len(ours & a.cues.words()) - len(theirs & a.cues.words()) for a in pool]
        first = closest(own, [a for a, score in zip(pool, lean, strict=True) if score > 0])
        second = closest(other, [a for a, score in zip(pool, lean, strict=True) if score < 0])
        neither = [a for a, score in zip(pool, lean, strict=True) if not score]
        if (
            len(pool) > 1
            and neither
            and len(part := first + second) == 1
            and _is_within(part[0], neither[0])
        ):
            # "83 trees; 36 are willows. How many more oaks than willows?"
            rest = unknown(other if first else own, "rest")
            sides = (part[0], rest) if first else (rest, part[0])
            yield "rest_of_a_whole", *sides, [catalogue.part_whole([part[0], rest], neither[0])]
        name = "by_cues" if first and second else "by_one_cue"
        if (first or second) and (first or neither) and (second or neither):
            left, summed = together(first or neither, own, "all")
            right, more = together(second or neither, other, "all")
            yield name + ".summed" * bool(summed or more), left, right, summed + more
            if len(pool) == 2:
                return
    elif len(pool) > 2 or story.comparisons:
        first = closest(own, [a for a in story.fitting(own) if a.cues.who & own.cues.who])
        second = [a for a in pool if a not in first and first and a.verb == first[0].verb]
        if first and second:
            left, summed = together(first, own, "all")
            right, more = together(second, own, "others")
            yield "against_the_rest", left, right, summed + more
    if len(pool) != 2:
        pool = [amount for amount in story.fitting(own, ignoring=("who",)) if amount.number]
    if len(pool) != 2:
        pool = [q for q in story.reading.quantities if q.number and Mark.LABEL not in q.marks]
    if len(pool) > 2:
        pool = [amount for amount in pool if amount.value != 1]
    if Mark.CHANGE in goal.marks:
        return
    if len(pool) == 2 and pool[0].dimension == pool[1].dimension and not story.comparisons:
        alike = same_kind(*pool) or goal.reference is not None
        yield "only_two" if alike else "only_two.unlike", pool[0], pool[1], []


COMPARE = Rule(
    name="compare",
    imply=_imply,
    relate=_relate_stated,
    examples={
        "Ines has 9 more corks than Bo. Ines has 23 corks. How many corks does Bo have?": "23 - 9",
        (
            "Bo ran 4 laps. Li ran 3 times as many laps as Bo. How many laps did they run in all?"
        ): "4 + 3 * 4",
    },
    rejects=("Ines has 23 corks. She finds 9 more corks. How many corks does she have now?",),
)

DIFFERENCE = Rule(
    name="difference",
    relate=_relate_asked,
    examples={
        (
            "Li saw 12 herons, 5 otters and 7 swans. How many more herons than swans did she see?"
        ): "12 - 7",
        (
            "Bo read 31 pages on Monday and 18 pages on Friday. How many fewer pages did he "
            "read on Friday than on Monday?"
        ): "31 - 18",
    },
    rejects=("Li saw 12 herons and then 7 more herons. How many herons did she see?",),
)

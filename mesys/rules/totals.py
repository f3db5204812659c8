"""A whole is the sum of its parts: the amounts that fit the goal's description."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

from mesys.language import lexicon
from mesys.logic.relation import Account
from mesys.meaning.quantity import Action, Mark, Quantity, Stage
from mesys.rules import catalogue
from mesys.rules.matching import (
    STATES,
    clashes,
    closest,
    counts,
    latest,
    like_verb,
    replaces,
    same_kind,
    same_verb,
)
from mesys.rules.rule import Rule
from mesys.rules.story import Story, list_mates, position
from mesys.rules.transfers import Effect, effect

#: Problems seldom ask what they have just told, so the fit alone would doubt that they do.
_STATED = -3.0
_OUTGOING = (Action.GIVE, Action.SELL, Action.PAY, Action.LOSE, Action.LEAVE)
_INCOMING = (Action.GET, Action.BUY, Action.ARRIVE, Action.MAKE)


def _relate(story: Story, goal: Quantity) -> Iterator[Account]:
    if goal.comparison:
        return
    pool, assumed = story.alike(goal)
    seen: set[tuple[str, ...]] = set()
    for name, chosen in _selections(story, goal, pool):
        parts = _without_overlap(chosen)
        ids = tuple(part.id for part in parts)
        if (
            all(Mark.VAGUE in part.marks for part in parts)
            or ids in seen
            or _is_a_history(goal, parts)
        ):
            continue
        seen.add(ids)
        if Mark.VAGUE in goal.marks and not any(_same_occasion(goal, part) for part in parts):
            continue
        size = "one" if len(parts) == 1 else "sum"
        notes = [
            f"total.{size}.{name}.{_standing(goal)}",
            *_misgivings(goal, parts, pool, story.amounts),
        ]
        assumptions = (f"total.{size}", *notes, *assumed)
        if not assumed and _is_what_is_left(story, goal, parts):
            yield Account(same_as=parts[0], assumptions=("total.stated_left",), doubt=_STATED)
        elif name == "same_verb" and not assumed and _is_stated(story, goal, parts, notes):
            yield Account(same_as=parts[0], assumptions=("total.stated",), doubt=_STATED)
        elif len(parts) == 1:
            yield Account(same_as=parts[0], assumptions=assumptions)
        else:
            yield Account([catalogue.part_whole(parts, goal)], assumptions)


def _is_what_is_left(story: Story, goal: Quantity, parts: list[Quantity]) -> bool:
    """Whether the story ends by telling what is left, and the question asks just that."""
    last = parts[-1]
    if goal.id != story.question.id or parts != story.amounts[-1:] or not last.number:
        return False
    plain = goal.marks <= {Mark.LEFT, Mark.ELIDED} and goal.action in STATES
    return plain and Mark.LEFT in goal.marks & last.marks and goal.cues.words() <= last.cues.words()


def _is_stated(story: Story, goal: Quantity, parts: list[Quantity], notes: list[str]) -> bool:
    """Whether the story gives the asked amount outright, and nothing else touches it."""
    if len(parts) > 1 or goal.id != story.question.id or not parts[0].number:
        return False
    if any(same_kind(goal, rate) or counts(goal, rate.per) for rate in story.rates):
        return False
    if goal.marks & {Mark.FURTHER, Mark.WANTED, Mark.TOTAL, Mark.LEFT} or story.comparisons:
        return False
    if goal.role == "by" or not all(
        note.startswith(("total.one.same", "total.one.given")) for note in notes
    ):
        return False
    others = [a for a in story.amounts if a is not parts[0] and same_kind(goal, a)]
    verbs = {lexicon.action(word.lemma) for word in story.reading.words if word.is_verb}
    if goal.action in STATES and "if" in story.asking_words and Action.GIVE in verbs:
        return False
    if goal.action not in STATES:
        others = [amount for amount in others if like_verb(goal, amount) or amount.value is None]
    apart = all(clashes(goal, amount, story.amounts) for amount in others)
    return apart and goal.subject == parts[0].subject and goal.counted == parts[0].counted


def _same_occasion(vague: Quantity, amount: Quantity) -> bool:
    """Whether the amount may spell out what "some" left open."""
    named = vague.cues.where | vague.cues.when | {*vague.modifiers}
    return bool(named & amount.cues.words()) or (vague.action in STATES and not amount.stage)


def _selections(
    story: Story, goal: Quantity, pool: list[Quantity]
) -> Iterator[tuple[str, list[Quantity]]]:
    """From the strictest reading of the description to the loosest."""
    agreeing = [a for a in story.fitting(goal) if a.negated == goal.negated]
    if goal.stage is Stage.START and goal.action in STATES:
        agreeing = [amount for amount in agreeing if amount.stage is not Stage.END]
    tiers = [
        ("same_verb", [amount for amount in agreeing if same_verb(goal, amount)]),
        ("like_verb", [amount for amount in agreeing if like_verb(goal, amount)]),
        ("any_verb", agreeing),
    ]
    states = [amount for amount in tiers[0][1] if Mark.VAGUE not in amount.marks]
    if goal.action in STATES and any(amount.stage for amount in (goal, *states)):
        current = latest(states[::-1])[::-1] if goal.stage is Stage.START else latest(states)
        if len(current) < len(states):
            yield "latest", current
    matched = ""
    for name, amounts in tiers:
        yield name + matched, amounts
        yield f"{name}{matched}.closest", closest(goal, amounts)
        yield f"{name}{matched}.given", [a for a in amounts if Mark.VAGUE not in a.marks]
        matched = matched or (".widened" if amounts else "")
    mates = {mate.id: mate for amount in agreeing for mate in list_mates(amount, story.amounts)}
    if len(agreeing) > 1 and all(amount.counted != goal.counted for amount in agreeing):
        yield "with_list_mates", list(mates.values())
    yield "exact_kind", [amount for amount in tiers[1][1] if amount.counted == goal.counted]
    for side in {"before", "after"} & goal.cues.when:
        named = [i for i, a in enumerate(pool) if (a.cues.when & goal.cues.when) - {side}]
        if named and side not in pool[named[0]].cues.when:
            during = pool[: named[0]] if side == "before" else pool[named[-1] + 1 :]
            yield "by_time_order", [amount for amount in during if like_verb(goal, amount)]
    yield "events_only", [amount for amount in agreeing if amount.action not in STATES]
    if not goal.negated:
        yield "despite_cues.like_verb", [amount for amount in pool if like_verb(goal, amount)]
        yield "despite_cues", pool
        things = [a for a in story.amounts if a.dimension == goal.dimension and a.number]
        if len(pool) < 2 and not (goal.dimension or goal.per or story.rates):
            yield "any_kind", things


def _without_overlap(amounts: list[Quantity]) -> list[Quantity]:
    """Leaves out "3 of them" where the amount that they are of is counted already."""
    kept: list[Quantity] = []
    for amount in amounts:
        is_part = amount.marks & {Mark.PARTITIVE, Mark.REST}
        if not (is_part and kept and not kept[0].marks & {Mark.PARTITIVE, Mark.VAGUE}) or (
            kept[0].action not in STATES and kept[0].verb == amount.verb
        ):
            kept.append(amount)
    return kept


def _is_a_history(goal: Quantity, parts: Sequence[Quantity]) -> bool:
    """An amount held and then added to is for the rule of change to tell."""
    held = [part for part in parts if part.action in STATES]
    changed = [part for part in parts if part.action in _INCOMING]
    return (
        goal.action in STATES and bool(held and changed) and held[0].subject == changed[0].subject
    )


def _misgivings(
    goal: Quantity, parts: list[Quantity], pool: list[Quantity], everything: list[Quantity]
) -> Iterator[str]:
    size = "one" if len(parts) == 1 else "sum"
    if goal.action in STATES:
        for sureness in sorted({what.sureness.value for what in _ignored(goal, parts, pool)}):
            yield f"total.ignores_changes.{sureness}.{goal.stage}"
        if any(replaces(b, a) for a, b in combinations(parts, 2) if b.stage and b.action in STATES):
            yield "total.sum.of_before_and_after"
    told = frozenset().union(*(part.cues.words() for part in parts))
    elsewhere = frozenset().union(*(amount.cues.words() for amount in pool)) - told
    for slot in ("who", "what", "when", "where"):
        missing = getattr(goal.cues, slot) - told - {goal.entity}
        if missing:
            yield f"total.{size}.{'misses' if missing & elsewhere else 'never_told'}.{slot}"
            if any(map(lexicon.rival_set, missing)):
                yield f"total.{size}.misses_a_rival"
            if goal.reference and missing - goal.reference.cues.words():
                yield f"total.misses_its_side.{any(part.number for part in parts)}"
    for slot in sorted({slot for part in parts for slot in clashes(goal, part, pool)}):
        yield f"total.clash.{slot}"
    if any(part.stage is Stage.END for part in parts) and goal.stage is not Stage.END:
        yield f"total.{size}.of_end_state"
    if any(Mark.WANTED in part.marks for part in parts) and Mark.WANTED not in goal.marks:
        yield f"total.{size}.of_wanted"
    if len(parts) == 1:
        shared_out = any(a.marks & {Mark.PARTITIVE, Mark.REST, Mark.VAGUE} for a in pool[1:])
        if (
            parts == pool[:1]
            and shared_out
            and goal.stage is not Stage.START
            and goal.verb != parts[0].verb
        ):
            yield "total.one.is_the_whole"
        yield f"total.one.{'given' if parts[0].number else 'implied'}.{_standing(goal)}"
        return
    if any(Mark.TOTAL in part.marks and part.number for part in parts):
        yield "total.sum.of_a_total"
    outgoing = [part.action in _OUTGOING for part in parts]
    if any(outgoing) and not all(outgoing):
        yield "total.sum.of_opposites"
    if len({part.action in STATES for part in parts}) > 1:
        yield "total.sum.of_states_and_events"
    mates = [mate for part in parts for mate in list_mates(part, everything)]
    if all(part.counted != goal.counted for part in parts) and any(m not in parts for m in mates):
        # WordNet misses many a kind, so a list is seldom to be cut by a broad noun.
        yield "total.sum.cuts_a_list"
    if any(
        b.role in ("of", "from") and a.clause == b.clause and a.role != b.role
        for a, b in pairwise(parts)
    ):
        # "Read 20 pages of a 90 page book."
        yield "total.sum.with_its_whole"
    if len({part.verb for part in parts}) == 1:
        yield "total.sum.one_verb"
    if len({part.role for part in parts}) > 1 and len({part.phrase for part in parts}) == 1:
        yield "total.sum.within_a_phrase"


def _ignored(goal: Quantity, parts: list[Quantity], pool: list[Quantity]) -> Iterator[Effect]:
    """The changes that come between what the parts tell and the time that the goal is about."""
    told = max(map(position, parts))
    for event in pool:
        if event in parts or event.action in STATES or "what" in clashes(goal, event, pool):
            continue
        if goal.stage is Stage.START:
            between = parts[-1].stage is Stage.END or (
                position(event) < told and not parts[-1].stage
            )
        else:
            between = position(event) > told or parts[-1].stage is not Stage.END
        if between and (what := effect(event, goal, pool)):
            yield what


def _standing(goal: Quantity) -> str:
    return "on_the_way" if "." in goal.id else "asked"


TOTAL = Rule(
    name="total",
    relate=_relate,
    examples={
        (
            "Ines picked 14 plums and 9 pears. Omar picked 8 plums. How many plums did they pick?"
        ): "14 + 8",
        "A pond has 6 ducks, 11 frogs and 3 geese. How many birds are in the pond?": "6 + 3",
    },
    rejects=("Ines had 14 plums. She ate 8 plums. How many plums does she have now?",),
)

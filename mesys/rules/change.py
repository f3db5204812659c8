"""What is held after an event is what was held before, with the gain added or the loss taken."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from mesys.language import lexicon
from mesys.logic.relation import Account, Relation
from mesys.meaning.quantity import Action, Mark, Quantity, Stage
from mesys.rules import catalogue
from mesys.rules.matching import (
    STATES,
    clashes,
    closest,
    is_name,
    latest,
    like_verb,
    other_people,
    replaces,
    same_verb,
)
from mesys.rules.rule import Rule
from mesys.rules.story import Story, position, together, unknown
from mesys.rules.transfers import Effect, Sureness, effect

_OF_THE_OLD = frozenset({"original", "old", "keep", "stay", "still", "new"})
_PRICING = (Action.COST, Action.BE)
_Events = list[tuple[Quantity, Effect]]


class _History(NamedTuple):
    name: str
    start: list[Quantity]
    events: _Events
    end: list[Quantity]


def _relate(story: Story, goal: Quantity) -> Iterator[Account]:
    if goal.comparison or goal.negated or Mark.EACH in goal.marks:
        return
    pool, assumed = story.alike(goal)
    pool = [amount for amount in pool if "what" not in clashes(goal, amount, pool)]
    if len(pool) < 2:
        return
    repriced = goal.dimension == "money" and any(a.verb in lexicon.words("net") for a in pool)
    if repriced:
        pool = [a.but(per=None, action=Action.BE) if a.action in _PRICING else a for a in pool]
    histories: list[_History] = []
    if (
        (repriced and goal.action is Action.COST)
        or goal.action in STATES
        or Mark.REST in goal.marks
    ):
        histories += _of_a_state(story, goal, pool)
    else:
        histories += _of_an_event(goal, pool)
        if goal.id == story.question.id and not any(
            same_verb(goal, a) and a.value is None for a in pool
        ):
            # "How many flew on?" may ask for what is there in the end.
            histories += [
                h._replace(name=f"implied.{h.name}") for h in _of_a_state(story, goal, pool)
            ]
    for history in histories:
        for variant, events in _variants(story, history, goal):
            if relations := _chain(goal, history._replace(events=events)):
                notes = [f"change.{variant}", *_misgivings(goal, history, events)]
                notes += [f"change.{variant}|{word}" for word in story.asking_words & _OF_THE_OLD]
                yield Account(relations, (f"change.{history.name}", *notes, *assumed))


def _is_state(amount: Quantity) -> bool:
    if Mark.FURTHER in amount.marks or amount.negated:
        return False
    is_price = amount.per is not None and amount.dimension == "money"
    return amount.action in STATES and not is_price


def _states(holder: Quantity, pool: Sequence[Quantity]) -> list[Quantity]:
    states = [amount for amount in pool if _is_state(amount)]
    own = [state for state in states if not clashes(holder, state, states) - {"when"}]
    if len(holder.subject) == 1 and any(state.subject == holder.subject for state in own):
        own = [state for state in own if len(state.subject) < 2]
    wholes = [state for state in own if not state.marks & {Mark.PARTITIVE, Mark.REST}]
    several_kinds = any(state.entity in holder.modifiers for state in own)
    if (
        holder.modifiers
        and not several_kinds
        and (named := [s for s in own if {*holder.modifiers} & s.cues.what])
    ):
        return named
    return wholes or own


def _events(holder: Quantity, pool: Sequence[Quantity]) -> _Events:
    found: _Events = []
    for amount in pool:
        if _is_state(amount) or Mark.REST in amount.marks:
            continue
        if amount.action in STATES and other_people(holder, amount):
            continue
        if what := effect(amount, holder, pool):
            found.append((amount, what))
    return found


def _of_a_state(story: Story, goal: Quantity, pool: list[Quantity]) -> Iterator[_History]:
    states = [state for state in _states(goal, pool) if Mark.VAGUE not in state.marks]
    holder = goal
    told_of = any(goal.cues.who & amount.cues.words() for amount in pool)
    if goal.subject and not told_of and not any(map(is_name, goal.subject)):
        # "The boys" are whoever the story is about.
        holder = goal.but(subject=(), cues=goal.cues._replace(who=frozenset()))
    unowned = not holder.subject
    if unowned and len(people := {n for s in states for n in s.subject}) > 1:
        holder = goal.but(subject=tuple(sorted(people)))
    if unowned and states and len({state.subject for state in states}) == 1:
        where = goal.cues.where | states[0].cues.where
        cues = goal.cues._replace(who=states[0].cues.who, where=where)
        holder = goal.but(subject=states[0].subject, cues=cues)
    if Mark.REST in goal.marks:
        holder = holder.but(marks=holder.marks | {Mark.LEFT})
        states = [state for state in states if position(state) < position(goal)]
        pool = [amount for amount in pool if position(amount) < position(goal)]
    events = _events(holder, pool)
    told = [(event, what) for event, what in events if Mark.VAGUE not in event.marks]
    if not told:
        return
    first_event = position(events[0][0])
    later = [
        state
        for state in states
        if state.stage is not Stage.START
        if position(state) > first_event
        or (state.stage and (goal.time < 4 or goal.stage is Stage.START))
    ]
    if goal.stage is not Stage.END and Mark.REST not in goal.marks:
        ends = later or [state for state in states if state.stage is not Stage.START]
        if ends and (later or goal.stage is Stage.START):
            ends = [state for state in ends if state.sentence == ends[-1].sentence]
            yield _History("start" if later else "start.told_first", [goal], told, ends)
    if goal.stage is Stage.START and later and all(state in later for state in states):
        return
    if goal.stage is Stage.START and states and "before" not in story.asking_words:
        return
    earlier = [state for state in states if state not in later]
    since = [
        (event, what)
        for event, what in told
        if not any(
            position(event) < position(s) and replaces(s, event.but(subject=())) for s in later
        )
    ]
    if later and since and (earlier or len(told) < len(events)):
        yield _History("end.from_midway", latest(states), since, [goal])
    elif states:
        name = "end.told_last" if not earlier else "end.past_a_state" if later else "end"
        yield _History(name, earlier or states, told, [goal])
        if len(earlier) > 1 and len(near := closest(goal, earlier)) < len(earlier):
            yield _History("end.closest", near, told, [goal])
    elif len(told) > 1:
        own = [pair for pair in told if pair[1].sureness is not Sureness.ASIDE] or told
        opening = next((pair for pair in own if pair[1].sign > 0), own[0])
        rest = [
            (
                event,
                Effect(1, Sureness.SURE)
                if event.verb == opening[0].verb and what.sureness is not Sureness.ASIDE
                else what,
            )
            for event, what in told
            if event is not opening[0]
        ]
        yield _History(f"end.from_event.{opening[1].sureness.value}", [opening[0]], rest, [goal])


def _of_an_event(goal: Quantity, pool: list[Quantity]) -> Iterator[_History]:
    states = [a for a in pool if _is_state(a) and not a.marks & {Mark.VAGUE, Mark.REST}]
    involved = [s for s in states if {*s.subject} & {*goal.subject, goal.object}]
    states = involved if len(involved) > 1 or (involved and involved[0].stage) else states
    if not states:
        return
    marked = [state for state in states if state.stage is Stage.END]
    unmarked = [state for state in states if state.stage is not Stage.START]
    if not (marked or unmarked):
        return
    last = max(unmarked, key=lambda s: (s.time > 5, s.stage is Stage.END, s.time, position(s)))
    own = _states(last, pool)
    if len(goal.subject) > 1 and len(states) > len(ends := latest(states)):
        own, last = states, last.but(subject=goal.subject)
    else:
        ends = [s for s in own if s.clause == last.clause] or [last]
    starts = [s for s in own if s not in ends and Mark.VAGUE not in s.marks]
    events = _events(last, pool)
    events = [pair for pair in events if Mark.VAGUE not in pair[0].marks]
    what = effect(goal, last, pool) or Effect(-1, Sureness.UNSURE)
    name = "event" if marked else "event.unmarked_end"
    if not starts and events and (events[0][1].sign > 0 or what.sign < 0):
        starts, events = [events[0][0]], events[1:]
        name += ".from_event"
    if not starts and not events:
        return
    if any(like_verb(goal, e) and not clashes(goal, e, pool) for e, _ in events):
        name += ".told_already"
    if not starts:
        yield _History(f"{name}.first", [goal], events, ends)
        return
    yield _History(name, starts, [*events, (goal, what)], ends)
    if what.sureness is not Sureness.SURE or not events:
        opposite = Effect(-what.sign, Sureness.SURE)
        yield _History(
            f"event.reversed.{what.sureness.value}", starts, [*events, (goal, opposite)], ends
        )


def _variants(story: Story, history: _History, goal: Quantity) -> Iterator[tuple[str, _Events]]:
    """The likeliest reading of the events, then the others that their verbs leave open."""
    events = history.events
    touching = [pair for pair in events if pair[1].sureness is not Sureness.ASIDE]
    unsure = [e for e, what in touching if what.sureness is Sureness.UNSURE and e is not goal]
    yield "as_read", touching
    if len(touching) < len(events):
        yield "with_others", events
    for doubted in unsure[:3]:
        yield (
            "reversed",
            [(e, w._replace(sign=-w.sign) if e is doubted else w) for e, w in touching],
        )
    if len(unsure) > 1:
        yield (
            "all_reversed",
            [(e, w._replace(sign=-w.sign) if e in unsure else w) for e, w in touching],
        )
    if unsure:
        yield "sure_only", [pair for pair in touching if pair[0] not in unsure]
    if len({what.sign for _, what in touching}) > 1 and goal.action in STATES:
        yield "losses_only", [pair for pair in touching if pair[1].sign < 0]
    if history.end != [goal]:
        end = max(map(position, history.end))
        until = [(e, what) for e, what in touching if e is goal or position(e) < end]
        if len(until) < len(touching):
            yield "up_to_the_state", until
        named = [
            i for i, (e, _) in enumerate(touching) if e.verb in story.asking_words and e is not goal
        ]
        if "before" in story.asking_words and named and named[0]:
            yield "from_an_event", touching[named[0] :]
        return
    times = story.asking_words if story.asking_words & {"after", "before"} else goal.cues.when
    times -= {"after", "before", goal.entity, *goal.cues.who, *goal.cues.what}
    named = [
        index for index, (e, _) in enumerate(touching) if times & (e.cues.words() - e.cues.who)
    ]
    if named and "before" in story.asking_words:
        yield "before_an_event", touching[: named[0]]
    elif named and named[-1] + 1 < len(touching):
        yield "up_to_a_time", touching[: named[-1] + 1]


def _chain(goal: Quantity, history: _History) -> list[Relation]:
    if not history.events:
        return []
    held, relations = together(history.start, goal, "start")
    end, summed = together(history.end, goal, "end")
    like = goal if goal.action in STATES else held if held.action in STATES else end
    verb = "have" if like.subject else "be"
    # Gains first where the order is not known, so that nothing is ever less than none.
    events = history.events
    running = accumulate([held.value or 0, *((e.value or 0) * what.sign for e, what in events)])
    if held.value is not None and min(running) < 0 and all(e.value for e, _ in events):
        events = sorted(events, key=lambda pair: -pair[1].sign)
    for index, (event, what) in enumerate(events, 1):
        after = end
        if index < len(events):
            after = unknown(
                like, "", verb=verb, action=Action(verb), stage=None, marks=frozenset(), time=2
            ).but(id=f"{goal.id}.after{index}")
        relations.append((catalogue.gain if what.sign > 0 else catalogue.loss)(held, event, after))
        held = after
    return relations + summed


def _misgivings(goal: Quantity, history: _History, events: _Events) -> Iterator[str]:
    for event, what in events:
        direction = "gain" if what.sign > 0 else "loss"
        if what.sureness is not Sureness.SURE:
            yield f"change.{what.sureness.value}.{direction}.{event.action}"
            yield f"change.unsure.{direction}.verb.{event.verb}"
            yield f"change.unsure.{direction}.{goal.verb}.{Mark.LEFT in goal.marks}"
            for mark in sorted(event.marks & {Mark.FURTHER, Mark.PARTITIVE, Mark.ELIDED}):
                yield f"change.unsure.{direction}.{mark}"
            if event.role == "subject":
                yield f"change.unsure.{direction}.subject"
        if event is not goal and goal.cues.who and event.cues.who:
            yield f"change.own_doing.{not goal.cues.who.isdisjoint(event.cues.who)}.{event.action}"
        if event.marks & {Mark.TOTAL, Mark.WANTED} and event is not goal and event.number:
            yield "change.by_total_or_wanted"
    kept = {event.id for event, _ in events}
    for event, what in history.events:
        if event.id not in kept:
            yield f"change.leaves_out.{what.sureness.value}.{event.action}"
    if Mark.LEFT in goal.marks and all(what.sign > 0 for _, what in events):
        yield "change.left_after_gains"
    if len(history.start) > 1 or len(history.end) > 1:
        one_clause = len({state.clause for state in history.start}) == 1
        joint = Mark.TOTAL in goal.marks or len(goal.subject) > 1
        yield f"change.several_states.{one_clause}.{joint}"
    if goal.modifiers and not any(
        {*goal.modifiers} & s.cues.what for s in history.start + history.end if s is not goal
    ):
        yield "change.modifier_untold"


CHANGE = Rule(
    name="change",
    relate=_relate,
    examples={
        (
            "Ines had 14 maps. Omar gave her 5 maps. She lost 2. How many maps does Ines have now?"
        ): "14 + 5 - 2",
        "Bo sold 6 kites. Now he has 11 kites left. How many kites did he have at first?": "11 + 6",
        (
            "A tank held 50 liters. Some leaked out. Now it holds 32 liters. How many liters "
            "leaked out?"
        ): "50 - 32",
    },
    rejects=("Ines has 14 maps. Omar has 5 maps. How many maps do they have together?",),
)

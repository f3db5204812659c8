"""What an event does to the amount that a given holder has."""

from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple

from mesys.language import lexicon
from mesys.meaning.quantity import Action, Mark, Quantity
from mesys.rules.matching import STATES, is_name

_FOR_THE_DOER = {
    **dict.fromkeys((Action.GET, Action.TAKE, Action.BUY, Action.MAKE, Action.ARRIVE), 1),
    **dict.fromkeys((Action.GIVE, Action.SELL, Action.PAY, Action.LOSE, Action.LEAVE), -1),
}
_MONEY_FOR_THE_DOER = _FOR_THE_DOER | {Action.BUY: -1, Action.SELL: 1, Action.COST: -1}
_FOR_A_PLACE = {
    **dict.fromkeys((Action.PUT, Action.ARRIVE, Action.MAKE), 1),
    **dict.fromkeys((Action.TAKE, Action.SELL, Action.LOSE, Action.LEAVE, Action.PAY), -1),
}


class Sureness(Enum):
    SURE = "sure"
    #: The verb does not settle the direction.
    UNSURE = "unsure"
    #: The event may not touch this holder at all.
    ASIDE = "aside"


class Effect(NamedTuple):
    #: 1 for a gain, -1 for a loss.
    sign: int
    sureness: Sureness


def effect(event: Quantity, holder: Quantity, pool: Sequence[Quantity]) -> Effect | None:
    """None if the event is someone else's affair. `holder` is any amount that the holder has."""
    names = {name.lower() for name in holder.subject} or holder.cues.who
    places = holder.cues.where | holder.cues.who
    by_doer = _MONEY_FOR_THE_DOER if event.dimension == "money" else _FOR_THE_DOER
    is_doer = bool(names) and not names.isdisjoint(event.cues.who)
    at_holder = event.place is not None and event.place.lower() in places
    if _at_another(event, holder, pool):
        return None
    if event.negated:
        return Effect(-1, Sureness.UNSURE)
    if event.object and event.object.lower() in names:
        if is_doer:
            return None if len(names) > 1 else Effect(_guess(event, holder), Sureness.UNSURE)
        sold = event.action is Action.SELL and event.dimension == "money"
        return Effect(-1 if event.from_source or sold else 1, Sureness.SURE)
    owns_place = is_doer and event.action in (Action.GET, Action.BUY) and holder.subject
    if at_holder and event.from_source and event.action is not Action.ARRIVE and not owns_place:
        return Effect(-1, Sureness.SURE)
    if at_holder and event.action is Action.PUT:
        return Effect(1, Sureness.SURE)
    taken = event.action in (Action.GET, Action.BUY, Action.TAKE) and Mark.PASSIVE in event.marks
    if taken and event.role == "subject":
        return Effect(-1, Sureness.UNSURE)
    if (
        Mark.LEFT in holder.marks
        and event.verb in lexicon.words("picking")
        and Mark.FURTHER not in event.marks
    ):
        return Effect(-1, Sureness.UNSURE)
    first_of_its_kind = all(other.verb != event.verb for other in pool if other is not event)
    if event.action is Action.LOSE and Mark.FURTHER in event.marks and first_of_its_kind:
        return Effect(1, Sureness.UNSURE)
    if is_doer and event.action in by_doer:
        return Effect(by_doer[event.action], Sureness.SURE)
    if not is_doer and event.subject and _holds_some(event, holder, pool):
        return None
    owned = any(map(lexicon.is_person, holder.subject))
    if not is_doer and owned and event.subject and lexicon.is_person(event.subject[0]):
        return _by_another(event)
    if event.action is Action.GET and not event.subject:
        return Effect(1, Sureness.SURE if event.role == "object" else Sureness.UNSURE)
    if event.action in _FOR_A_PLACE and not (event.action is Action.PUT and (owned or event.place)):
        return Effect(_FOR_A_PLACE[event.action], Sureness.SURE)
    return Effect(_guess(event, holder), Sureness.UNSURE)


def _at_another(event: Quantity, holder: Quantity, pool: Sequence[Quantity]) -> bool:
    """Whether the event names another holder's place and not this one's: "the small tank"."""
    own = holder.cues.who | holder.cues.where
    if not own or any(map(is_name, holder.subject)):
        return False
    said = event.cues.who | event.cues.where
    for state in pool:
        theirs = state.cues.who | state.cues.where
        if (
            state.action in STATES
            and own - theirs
            and said & theirs - own
            and not said & own - theirs
        ) and any(other.action in STATES and (own - theirs) & other.cues.words() for other in pool):
            return True
    return False


def _holds_some(event: Quantity, holder: Quantity, pool: Sequence[Quantity]) -> bool:
    """Whether the doer has an amount of their own, apart from the holder's."""
    doers = {name.lower() for name in event.subject} - holder.cues.who
    return bool(holder.subject and doers) and any(
        amount.action in STATES
        and doers <= amount.cues.who
        and not holder.cues.who <= amount.cues.who
        for amount in pool
    )


def _by_another(event: Quantity) -> Effect:
    if event.action is Action.TAKE or Mark.PARTITIVE in event.marks:
        return Effect(-1, Sureness.SURE)
    if event.action in (Action.GIVE, Action.PUT, Action.PAY) and not event.object:
        return Effect(1, Sureness.UNSURE)
    if event.action is Action.LOSE or event.verb in ("borrow", "buy"):
        return Effect(1 if Mark.FURTHER in event.marks else -1, Sureness.UNSURE)
    return Effect(_FOR_THE_DOER.get(event.action, 1), Sureness.ASIDE)


def _guess(event: Quantity, holder: Quantity) -> int:
    if event.verb == "add":
        return 1
    elsewhere = (
        event.verb != "plant"
        and event.place
        and event.place not in holder.cues.words()
        and holder.subject
    )
    if event.action is Action.PUT and (
        event.from_source or (elsewhere and not event.marks & {Mark.FURTHER})
    ):
        return -1
    if Mark.PARTITIVE in event.marks or event.action in (Action.GIVE, Action.COST):
        return -1
    if (
        event.verb in lexicon.words("picking")
        and event.subject
        and not holder.cues.who & event.cues.who
    ):
        return -1
    if Mark.LEFT in holder.marks:
        return 1 if Mark.FURTHER in event.marks and event.action is not Action.DO else -1
    return 1

"""Whether an amount of the story is of the kind, and fits the description, that a goal gives."""

from collections.abc import Sequence
from functools import lru_cache

from mesys.language import lexicon, wordnet
from mesys.meaning.quantity import Action, Cues, Mark, Quantity

STATES = (Action.BE, Action.HAVE)
_PORTIONS = lexicon.words("portion")
_GENERIC = lexicon.words("generic")
_SLOTS = tuple((index, name) for index, name in enumerate(Cues._fields) if name != "verb")
_GAINS = {Action.GET, Action.TAKE, Action.BUY}
_SPENDING = {Action.PAY, Action.COST, Action.BUY}
_EARNING = {Action.GET, Action.MAKE, Action.SELL}


@lru_cache(maxsize=8192)
def is_a(noun: str | None, kind: str | None) -> bool:
    if noun is None or kind is None:
        return False
    if noun == kind or (kind in lexicon.words("person") and lexicon.is_person(noun)):
        return True
    return not lexicon.dimension(noun) and wordnet.entails(noun, kind)


def thing(quantity: Quantity) -> str | None:
    """What is counted, taking "pieces of candy" for candies."""
    return quantity.entity if quantity.unit in _PORTIONS else quantity.counted


def same_kind(goal: Quantity, amount: Quantity) -> bool:
    """Whether the amount counts things that the goal counts too."""
    if goal.dimension and goal.unit:
        return goal.unit == amount.unit
    if amount.dimension:
        return goal.counted is None or (not goal.unit and is_a(amount.entity, goal.entity))
    if goal.counted == amount.counted or goal.counted is None or amount.counted is None:
        return True
    if thing(goal) in _GENERIC and (goal.entity != "piece" or amount.unit == "piece"):
        return True
    if thing(goal) in amount.modifiers and not amount.unit:
        return amount.entity not in lexicon.words("container")
    return is_a(thing(amount), thing(goal)) or (not goal.unit and amount.entity in goal.modifiers)


def counts(amount: Quantity, noun: str | None) -> bool:
    """Whether the amount is a number of these: 3 boxes of pens, for "box"."""
    if noun is None:
        return False
    if amount.counted == noun or thing(amount) == noun:
        return True
    if amount.dimension or lexicon.dimension(noun):
        return False
    return is_a(amount.counted, noun) or is_a(noun, amount.counted)


def is_name(word: str) -> bool:
    return word[:1].isupper()


def other_people(goal: Quantity, amount: Quantity) -> bool:
    """Whether both have people for subjects, and not the same ones."""
    if not goal.subject or not amount.subject or not {*goal.subject}.isdisjoint(amount.subject):
        return False
    if not all(map(is_name, goal.subject)) or not lexicon.is_person(amount.subject[0]):
        return False
    return goal.cues.who.isdisjoint(amount.cues.who)


def clashes(goal: Quantity, amount: Quantity, peers: Sequence[Quantity]) -> set[str]:
    """The cues in which the amount says something else than the goal does.

    It does where a peer has one of the goal's words and the amount has another in its place.
    """
    found = {"who"} if other_people(goal, amount) and not receives(goal, amount) else set()
    if len(goal.subject) == 1 < len(amount.subject) and goal.subject[0] in amount.subject:
        found.add("joint")
    wanted, own = goal.cues.words(), amount.cues.words()
    if goal.reference is not None and goal.comparison is None:
        opposite = goal.reference.cues.words()
        if own & opposite - wanted and not own & wanted - opposite:
            found.add("side")
    if amount.entity in goal.modifiers:
        own |= goal.cues.what
    if is_a(amount.entity, goal.entity):
        own |= {goal.entity or ""}
    elif goal.dimension and goal.entity != goal.unit and amount.entity != amount.unit:
        found |= {"what"} if goal.entity not in own and amount.entity not in wanted else set()
    missing = wanted - own
    if not missing:
        return found
    for index, slot in _SLOTS:
        said = amount.cues[index]
        if not (instead := said - wanted):
            continue
        rivals = {lexicon.rival_set(word) for word in missing} - {None}
        rivals -= {lexicon.rival_set(word) for word in own & wanted}
        if any(lexicon.rival_set(word) in rivals for word in instead):
            found.add(slot)
            continue
        for peer in peers:
            theirs = peer.cues[index]
            named = slot == "who" and any(is_name(n) and n.lower() in missing for n in peer.subject)
            named = named and len(goal.subject) == 1
            if (
                missing & theirs
                and instead - theirs
                and (named or said & wanted <= peer.cues.words())
            ):
                found.add(slot)
                break
    is_price = amount.action is Action.COST and goal.action is Action.PAY and goal.subject
    if "who" in found and (receives(goal, amount) or is_price):
        found.remove("who")
    return found


def receives(goal: Quantity, amount: Quantity) -> bool:
    """Whether the goal asks about the other end of a transfer: what Bo got, when Ann gave it."""
    if amount.object is None or amount.object not in goal.subject:
        return False
    if amount.from_source:
        return goal.action in (Action.GIVE, Action.LOSE, Action.SELL, Action.PAY)
    return goal.action in _GAINS or goal.action is Action.MAKE


def same_verb(goal: Quantity, amount: Quantity) -> bool:
    if goal.action in STATES:
        return amount.action in STATES
    if goal.verb == amount.verb and not receives(goal, amount):
        opposite = {goal.action, amount.action} == {Action.ARRIVE, Action.LEAVE}
        return not opposite and (Mark.WANTED in goal.marks or Mark.WANTED not in amount.marks)
    return receives(goal, amount) or bool(goal.cues.verb & amount.cues.where)


def like_verb(goal: Quantity, amount: Quantity) -> bool:
    """Whether the amount's event is a case of the goal's: to buy is to get, to eat is to use."""
    if same_verb(goal, amount):
        return True
    actions = {goal.action, amount.action}
    if goal.dimension == "money" and (actions <= _SPENDING or actions <= _EARNING):
        return True
    if actions == {Action.LEAVE, Action.LOSE} and goal.role == amount.role == "subject":
        return True
    if goal.dimension == "money" and goal.action is Action.BE and amount.action in _SPENDING:
        return True
    if goal.dimension == "money" and goal.action in _SPENDING and amount.action is Action.BE:
        return amount.per is not None
    if len(actions) == 1 and goal.action is not Action.DO:
        return True
    if goal.action is Action.GET and amount.action in _GAINS:
        return True
    return bool(goal.verb and amount.verb) and _entails(amount.verb, goal.verb)


@lru_cache(maxsize=4096)
def _entails(verb: str, kind: str) -> bool:
    return wordnet.entails(verb, kind, "v")


def latest(states: Sequence[Quantity]) -> list[Quantity]:
    """Of the states in text order, those that no later one of the same things replaces."""
    return [
        state
        for index, state in enumerate(states)
        if not any(replaces(later, state) for later in states[index + 1 :])
    ]


def replaces(later: Quantity, earlier: Quantity) -> bool:
    if later.clause == earlier.clause or later.counted != earlier.counted:
        return False
    holders = not later.subject or not earlier.subject or later.subject == earlier.subject
    return holders and later.modifiers in ((), earlier.modifiers)


def closest(goal: Quantity, amounts: Sequence[Quantity]) -> list[Quantity]:
    """Those amounts for which no other has all their words of the goal, and more."""
    wanted = goal.cues.words() - goal.cues.verb
    if not any(amount.entity in goal.modifiers for amount in amounts):
        wanted -= {goal.entity}
    shared = [wanted & amount.cues.words() for amount in amounts]
    return [a for a, own in zip(amounts, shared, strict=True) if not any(own < s for s in shared)]

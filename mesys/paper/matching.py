"""Whether the role tags of a quantity match or entail those of the question."""

from mesys.language.wordnet import entails
from mesys.meaning.quantity import Action, Mark, Quantity, VerbClass


def entity_matches(quantity: Quantity, asked: Quantity) -> bool:
    return quantity.counted == asked.counted and _same_stuff(quantity, asked)


def entity_entails(quantity: Quantity, asked: Quantity) -> bool:
    """The entity includes its unit: "3 boxes of pens" are not pens, but "3 cups of oil" are oil."""
    named_unit = asked.dimension and quantity.dimension and Mark.ELIDED not in asked.marks
    if named_unit and quantity.counted != asked.counted:
        return False
    return measure_entails(quantity, asked) and _same_stuff(quantity, asked)


def measure_entails(quantity: Quantity, asked: Quantity) -> bool:
    """Whether both count the same, whatever of: cups of oil and cups of milk."""
    if asked.dimension and quantity.dimension:
        return asked.dimension == quantity.dimension
    if quantity.counted is None or asked.counted is None:
        return quantity.counted == asked.counted or not (asked.counted or asked.dimension)
    if quantity.dimension and quantity.entity and not asked.unit:
        return entails(quantity.entity, asked.counted)
    return entails(quantity.counted, asked.counted)


def same_measure(one: Quantity, other: Quantity) -> bool:
    if one.dimension and other.dimension:
        return one.counted == other.counted or one.dimension == other.dimension == "money"
    return other.counted is not None and counts(one, other.counted)


def _same_stuff(quantity: Quantity, asked: Quantity) -> bool:
    own, wanted = _stuff(quantity), _stuff(asked)
    return own is None or wanted is None or entails(own, wanted)


def _stuff(quantity: Quantity) -> str | None:
    return quantity.entity if quantity.unit and quantity.entity != quantity.unit else None


def counts(quantity: Quantity, noun: str) -> bool:
    counted = quantity.counted
    return counted is not None and (entails(counted, noun) or entails(noun, counted))


def verb_entails(quantity: Quantity, asked: Quantity) -> bool:
    return bool(quantity.verb and asked.verb and entails(quantity.verb, asked.verb, "v"))


def is_event(quantity: Quantity) -> bool:
    """Whether the amount is of something done, as opposed to something held."""
    return quantity.verb_class is not VerbClass.STATIVE or quantity.action is Action.DO


def is_outlay(quantity: Quantity) -> bool:
    """Whether this is money handed over for something, whatever the verb does to that thing."""
    bought = quantity.action in (Action.BUY, Action.GET) and quantity.role == "for"
    return quantity.dimension == "money" and (bought or quantity.action is Action.PAY)

"""Logic form transformation (section 2.2): a reading as `quan`, `qmap`, `price` and role tags."""

from fractions import Fraction

from mesys.logic.terms import Atom
from mesys.meaning.quantity import Action, Mark, Quantity, Reading

#: In place of a unit or an entity that the text does not give.
UNSPECIFIED = "#"
QUESTION = "qQ"


def logic_form(reading: Reading) -> str:
    """In the paper's notation, a line for each quantity and one for the question."""
    lines = [*facts_by_quantity(reading), facts_of(reading.question, QUESTION)]
    return "\n".join("&".join(map(str, atoms)) for atoms in lines)


def amounts(reading: Reading) -> list[Quantity]:
    """The known quantities: those with a value that is not a mere label."""
    return [q for q in reading.quantities if q.value is not None and Mark.LABEL not in q.marks]


def facts_by_quantity(reading: Reading) -> list[list[Atom]]:
    lines, maps = [], 0
    for quantity in amounts(reading):
        atoms = facts_of(quantity, quantity.id)
        if quantity.per and quantity.value is not None:
            one, maps = f"{quantity.id}u", maps + 1
            atoms.append(Atom("quan", (one, UNSPECIFIED, quantity.per), Fraction(1)))
            atoms.append(Atom("qmap", (f"m{maps}", one, quantity.id)))
            if quantity.counted == "dollar":
                atoms.append(Atom("price", (quantity.per, quantity.value)))
        lines.append(atoms)
    return lines


def facts_of(quantity: Quantity, name: str) -> list[Atom]:
    quan = Atom("quan", (name, *unit_and_entity(quantity)), quantity.value)
    return [quan, *(Atom(tag, (name, word)) for tag, word in role_tags(quantity))]


def unit_and_entity(quantity: Quantity) -> tuple[str, str]:
    entity = quantity.entity if quantity.entity != quantity.unit else None
    return quantity.unit or UNSPECIFIED, entity or UNSPECIFIED


def role_tags(quantity: Quantity) -> list[tuple[str, str]]:
    tags = [
        # Any verb of buying is "buy", so that one inference rule covers them.
        ("verb", "buy" if quantity.action is Action.BUY else quantity.verb),
        *(("nsubj", subject) for subject in quantity.subject),
        ("obj", quantity.object),
        *(("modifier", modifier) for modifier in quantity.modifiers),
        ("place", quantity.place),
        ("temporal", quantity.temporal),
        ("xcomp", quantity.xcomp),
    ]
    return [(tag, word) for tag, word in tags if word]

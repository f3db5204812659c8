"""Every stage of the published method on one problem, in the paper's notation."""

from mesys.logic.proof import Proof
from mesys.logic.terms import Atom, write_term
from mesys.meaning.quantity import Reading
from mesys.paper import inference, utilities
from mesys.paper.logic_form import logic_form, unit_and_entity
from mesys.paper.model import Choice, PaperModel
from mesys.paper.properties import Story, analyse
from mesys.paper.solution_type import SolutionType
from mesys.paper.type_features import type_features


def trace(model: PaperModel, reading: Reading) -> str:
    story = analyse(reading)
    lines = [logic_form(reading)]
    if derived := inference.derived_facts(reading):
        lines.append("DERIVED " + "&".join(str(fact.atom) for fact in derived))
    anchor = ",".join(sorted(story.anchor.names)) or "Unknown"
    lines.append(f"Anchor={anchor} T={story.asked_time} VC={story.asked.verb_class}")
    lines += [
        f"{k.quantity.id}: T={k.time} AR={k.anchor_role or 'none'} A={k.action} R={k.relevance:d}"
        for k in story.known
    ]
    true = [str(number) for number, value in enumerate(type_features(story), start=1) if value]
    lines.append(f"FEATURES {' '.join(true)}")
    for choice in model.choose(story)[:1]:
        lines.append(f"ASK {_call(story, choice)} = {write_term(choice.proof.value)}")
    return "\n".join(lines)


def _call(story: Story, choice: Choice) -> str:
    function = Atom("quan", (utilities.ANY_QUANTITY, *unit_and_entity(story.asked)))
    if choice.solution_type is SolutionType.SUM:
        arguments = [str(function), "&".join(map(str, utilities.summed(story)[1])) or "true"]
    elif choice.solution_type is SolutionType.TVQ_F:
        arguments = [str(function), *sorted(story.anchor.names)]
    else:
        arguments = [_quan(premise) for premise in choice.proof.premises]
    return f"{choice.solution_type}({','.join(arguments)})"


def _quan(proof: Proof) -> str:
    return str(Atom("quan", (proof.quantity.id, *unit_and_entity(proof.quantity))))

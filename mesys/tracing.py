"""The logic form of a problem and the inference that answers it, for `--trace` and the log."""

from mesys.logic.proof import Proof
from mesys.logic.terms import write_term
from mesys.paper import trace as paper_trace
from mesys.paper.logic_form import logic_form
from mesys.paper.model import PaperModel
from mesys.selection.decision import Decision


def trace(decision: Decision, paper: PaperModel | None = None) -> str:
    """With `paper`, every stage of the published method."""
    reading = decision.reading
    if paper and reading:
        return paper_trace.trace(paper, reading)
    lines = [f"TEXT {reading.problem.text}", logic_form(reading)] if reading else []
    if decision.proof:
        lines += map(_inference, decision.proof.steps())
        lines.append(f"ASK {decision.proof.quantity.id} = {write_term(decision.proof.value)}")
    if decision.refusal:
        lines.append(f"DECLINE {decision.refusal.cause} {decision.refusal.detail}".rstrip())
    return "\n".join(lines)


def _inference(step: Proof) -> str:
    terms = [premise.quantity.id for premise in step.premises]
    if step.roles:
        terms = [f"{role}={term}" for role, term in zip(step.roles, terms, strict=True)]
    result = f"{step.role or 'value'}={step.quantity.id}"
    return (
        f"{step.rule}({','.join(terms)}) → {result}: {step.expression()} = {write_term(step.value)}"
    )

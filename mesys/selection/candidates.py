"""Gathers the derivations that each source proposes, one candidate for each value."""

from dataclasses import dataclass, field
from fractions import Fraction

import numpy as np

from mesys.logic.arithmetic import Operator
from mesys.logic.proof import Proof
from mesys.meaning.quantity import Mark, Reading
from mesys.paper.model import PaperModel
from mesys.rules.prover import prove
from mesys.selection.justification import as_proof, justified
from mesys.selection.network.encoding import encode
from mesys.selection.network.forward import Ensemble
from mesys.selection.network.parts import parts_played
from mesys.selection.network.search import search

#: The values taken from each statistical source.
_FROM_NETWORK = 5
_FROM_PAPER = 3


@dataclass(frozen=True)
class Sources:
    """Who proposes. Leaving one out gives an ablation."""

    rules: bool
    network: Ensemble | None
    paper: PaperModel | None


@dataclass
class Candidate:
    #: From the first source that reaches the value: the rules, the network, the paper's models.
    proof: Proof
    #: Its place among the rules' proofs, if they reach it.
    rule_rank: int | None = None
    #: Its probability under each member of the network's ensemble.
    network: list[float] = field(default_factory=list)
    paper: float = 0.0
    #: For each number, how much less likely the network finds its part here than its best part.
    strain: list[float] = field(default_factory=list)


@dataclass(frozen=True)
class Ballot:
    reading: Reading
    candidates: tuple[Candidate, ...]
    #: The network's probability that the story has no answer.
    no_answer: float = 0.0
    #: The share of the text's words that the network never met.
    unfamiliar: float = 0.0


def gather(reading: Reading, sources: Sources) -> Ballot:
    by_value: dict[Fraction, Candidate] = {}
    if sources.rules:
        for rank, proof in enumerate(prove(reading)):
            by_value[proof.value] = Candidate(proof, rule_rank=rank)
    if sources.network is None:
        _add_paper(by_value, reading, sources)
        return Ballot(reading, tuple(by_value.values()))
    encoding = encode(reading)
    proposals = search(sources.network, encoding)
    values: set[Fraction] = set()
    for derivation in proposals.derivations:
        values.add(derivation.value)
        if derivation.value not in by_value and len(values) <= _FROM_NETWORK:
            _admit(by_value, as_proof(derivation.program, encoding, reading.question))
        if candidate := by_value.get(derivation.value):
            candidate.network = np.add(candidate.network or 0.0, derivation.chances).tolist()
    _add_paper(by_value, reading, sources)
    regret = (proposals.parts.max(-1, keepdims=True) - proposals.parts).tolist()
    for candidate in by_value.values():
        played = parts_played(candidate.proof, encoding.stated)
        candidate.strain = [row[part] for row, part in zip(regret, played, strict=False)]
    unfamiliar = sources.network.vocabulary.unfamiliar(encoding)
    return Ballot(reading, tuple(by_value.values()), proposals.no_answer, unfamiliar)


def _add_paper(by_value: dict[Fraction, Candidate], reading: Reading, sources: Sources) -> None:
    if sources.paper is None:
        return
    # The networks cover several steps better, and more cheaply.
    two_steps = sources.network is None
    for rank, (chance, proof) in enumerate(sources.paper.propose(reading, two_steps)):
        if proof.value not in by_value and (two_steps or rank < _FROM_PAPER):
            _admit(by_value, justified(proof))
        if candidate := by_value.get(proof.value):
            candidate.paper += chance


def _admit(by_value: dict[Fraction, Candidate], proof: Proof) -> None:
    if not any(map(_mixes_units, proof.steps())):
        by_value[proof.value] = Candidate(proof)


def _mixes_units(step: Proof) -> bool:
    """As taking 45 cents from 2 dollars unconverted does. Only units that the text spells out."""
    given = [premise.quantity for premise in step.premises if premise.quantity.number]
    measures = {(q.dimension, q.unit) for q in given if q.dimension and Mark.ELIDED not in q.marks}
    dimensions = {dimension for dimension, _ in measures}
    return step.operator in (Operator.ADD, Operator.SUBTRACT) and len(measures) > len(dimensions)

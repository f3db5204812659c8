"""Gathers the derivations that each source proposes, one candidate for each value."""

from dataclasses import dataclass, field
from fractions import Fraction

import numpy as np

from mesys.logic.proof import Proof
from mesys.meaning.quantity import Reading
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
    no_answer = unfamiliar = 0.0
    if sources.rules:
        for rank, proof in enumerate(prove(reading)):
            by_value[proof.value] = Candidate(proof, rule_rank=rank)
    if sources.network is not None:
        encoding = encode(reading)
        proposals = search(sources.network, encoding)
        no_answer, unfamiliar = proposals.no_answer, sources.network.vocabulary.unfamiliar(encoding)
        values: set[Fraction] = set()
        for derivation in proposals.derivations:
            values.add(derivation.value)
            candidate = by_value.get(derivation.value)
            if candidate is None and len(values) <= _FROM_NETWORK:
                proof = as_proof(derivation.program, encoding, reading.question)
                candidate = by_value[derivation.value] = Candidate(proof)
            if candidate is not None:
                candidate.network = np.add(candidate.network or 0.0, derivation.chances).tolist()
    if sources.paper is not None:
        # Where the other sources are at hand, they cover several steps better and more cheaply.
        alone = not sources.rules and sources.network is None
        for rank, (chance, proof) in enumerate(sources.paper.propose(reading, two_steps=alone)):
            if proof.value not in by_value and (alone or rank < _FROM_PAPER):
                by_value[proof.value] = Candidate(justified(proof))
            if proof.value in by_value:
                by_value[proof.value].paper += chance
    if sources.network is not None:
        stated, regret = (
            encoding.stated,
            (proposals.parts.max(-1)[:, None] - proposals.parts).tolist(),
        )
        for candidate in by_value.values():
            played = parts_played(candidate.proof, stated)
            candidate.strain = [row[part] for row, part in zip(regret, played, strict=False)]
    return Ballot(reading, tuple(by_value.values()), no_answer, unfamiliar)

"""Chooses a derivation, and decides whether to stand behind it."""

from dataclasses import dataclass
from pathlib import Path

from mesys.logic.proof import Proof
from mesys.meaning.quantity import Reading
from mesys.paper.model import PaperModel
from mesys.refusal import Refusal
from mesys.result import Reason
from mesys.rules.checks import objection, suspicions
from mesys.selection.candidates import Ballot, Sources, gather
from mesys.selection.decision import Decision
from mesys.selection.features import candidate_features, confidence_features
from mesys.selection.linear import Features, Judge, Linear
from mesys.selection.money import in_major_unit
from mesys.selection.network.forward import Ensemble

_ASKABLE = ("vague_amount", "bounded_amount")


@dataclass(frozen=True)
class Verdict:
    #: The best first.
    proofs: tuple[Proof, ...]
    #: A certain reason to decline, and weaker signs of one.
    objection: Refusal | None
    suspicions: tuple[Refusal, ...]
    #: For the calibrator; empty where there is no proof or an objection.
    features: Features


def rank(ballot: Ballot, ranker: Linear) -> Verdict:
    features = candidate_features(ballot)
    scores = [ranker.score(each) for each in features]
    order = sorted(range(len(scores)), key=lambda index: -scores[index])
    proofs = tuple(ballot.candidates[index].proof for index in order)
    best = proofs[0] if proofs else None
    if refusal := objection(ballot.reading, best):
        return Verdict(proofs, refusal, (), {})
    signs = tuple(suspicions(ballot.reading, best))
    if not proofs:
        return Verdict(proofs, None, signs, {})
    ranked = [scores[index] for index in order]
    return Verdict(
        proofs, None, signs, confidence_features(ballot, features[order[0]], ranked, signs)
    )


@dataclass(frozen=True)
class FullSelector:
    sources: Sources
    judge: Judge

    @classmethod
    def load(cls, folder: Path) -> "FullSelector":
        return cls(
            Sources(True, Ensemble.load(folder), PaperModel.load(folder)), Judge.load(folder)
        )

    def decide(self, reading: Reading) -> Decision:
        ballot = gather(reading, self.sources)
        verdict = rank(ballot, self.judge.ranker)
        if verdict.objection:
            return Decision(reading=reading, refusal=verdict.objection)
        confidence = self.judge.confidence(verdict.features) if verdict.proofs else 0.0
        if confidence < self._least_for_a_guess(verdict):
            refusal = verdict.suspicions[0] if verdict.suspicions else _at_a_loss(ballot)
            return Decision(reading=reading, refusal=refusal, confidence=confidence)
        return Decision(
            reading=reading,
            proof=in_major_unit(verdict.proofs[0], reading),
            confidence=confidence,
            sure=confidence >= self.judge.answer_from,
            rivals=tuple(in_major_unit(rival, reading) for rival in verdict.proofs[1:]),
        )

    def _least_for_a_guess(self, verdict: Verdict) -> float:
        """A guess is worth less than naming what is missing, above all an amount to ask for."""
        if not verdict.suspicions:
            return self.judge.guess_from
        if verdict.suspicions[0].cause not in _ASKABLE:
            return 3 * self.judge.guess_from
        calculates = verdict.proofs and verdict.proofs[0].premises
        return 4 * self.judge.guess_from if calculates else self.judge.answer_from


def _at_a_loss(ballot: Ballot) -> Refusal:
    if ballot.no_answer > 0.5:
        return Refusal(Reason.MISSING_INFORMATION, "unanswerable")
    if not ballot.candidates:
        return Refusal(Reason.UNSUPPORTED, "no_derivation")
    return Refusal(Reason.LOW_CONFIDENCE, "low_confidence")


@dataclass(frozen=True)
class PaperSelector:
    """The published method: it answers whenever it can, and its confidence is not calibrated."""

    model: PaperModel

    def decide(self, reading: Reading) -> Decision:
        proposals = self.model.propose(reading)
        if not proposals:
            return Decision(reading=reading, refusal=Refusal(Reason.UNSUPPORTED, "no_derivation"))
        (chance, proof), *others = [(p, in_major_unit(found, reading)) for p, found in proposals]
        rivals = tuple(rival for _, rival in others if rival.value != proof.value)
        return Decision(reading=reading, proof=proof, confidence=chance, sure=True, rivals=rivals)

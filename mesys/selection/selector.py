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
#: The chance of having an answer below which a story is declined, by what the checks found.
_FAULT_BELOW = {"unsuspected": 0.15, "suspected": 0.3, "askable": 0.4}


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
    if best is None:
        return Verdict(proofs, None, signs, {})
    ranked = [scores[index] for index in order]
    return Verdict(
        proofs, None, signs, confidence_features(ballot, best, features[order[0]], ranked, signs)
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
        if refusal := self._refusal(ballot, verdict, confidence):
            return Decision(reading=reading, refusal=refusal, confidence=confidence)
        return Decision(
            reading=reading,
            proof=in_major_unit(verdict.proofs[0], reading),
            confidence=confidence,
            sure=confidence >= self.judge.answer_from,
            rivals=tuple(in_major_unit(rival, reading) for rival in verdict.proofs[1:]),
        )

    def _refusal(self, ballot: Ballot, verdict: Verdict, confidence: float) -> Refusal | None:
        """The story is blamed only if it is likely at fault, and not for merely being hard."""
        suspicion = next(iter(verdict.suspicions), None)
        if not verdict.proofs:
            return suspicion or _without_a_proof(ballot)
        answerable = self.judge.answerable.probability(verdict.features)
        if suspicion and suspicion.cause in _ASKABLE:
            # Repeating a given number is worth less than asking for the missing one.
            repeats = not verdict.proofs[0].premises and confidence < self.judge.answer_from
            if repeats or answerable < _FAULT_BELOW["askable"]:
                return suspicion
        if answerable < _FAULT_BELOW["suspected" if suspicion else "unsuspected"]:
            return suspicion or Refusal(Reason.MISSING_INFORMATION, "unanswerable")
        if self.judge.correct.probability(verdict.features) < self.judge.guess_from:
            return Refusal(Reason.LOW_CONFIDENCE, "low_confidence")
        return None


def _without_a_proof(ballot: Ballot) -> Refusal:
    if ballot.no_answer > 0.5:
        return Refusal(Reason.MISSING_INFORMATION, "unanswerable")
    return Refusal(Reason.UNSUPPORTED, "no_derivation")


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

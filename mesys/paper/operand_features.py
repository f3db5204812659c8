"""The 25 features of operand selection, in the order of section 2.4."""

from typing import NamedTuple

from mesys.paper import matching
from mesys.paper.known import Known
from mesys.paper.properties import Story
from mesys.paper.solution_type import OPERATORS, SolutionType


class OperandFeatures(NamedTuple):
    """All are binary but the 17th, which is 0 (unmatch), 0.5 (quasi-match) or 1 (exact match)."""

    f01_addition: bool
    f02_subtraction: bool
    f03_multiplication: bool
    f04_division: bool
    f05_in_a_qmap: bool
    f06_is_one: bool
    f07_fewer_than_two_quantities: bool
    f08_two_quantities: bool
    f09_three_quantities: bool
    f10_four_quantities: bool
    f11_more_than_four_quantities: bool
    f12_entity_matches: bool
    f13_entity_entails: bool
    f14_verb_matches: bool
    f15_verb_entails: bool
    f16_question_has_nsubj: bool
    f17_nsubj_match: float
    f18_question_has_modifier: bool
    f19_modifier_matches: bool
    f20_question_has_place: bool
    f21_place_matches: bool
    f22_question_has_temporal: bool
    f23_temporal_matches: bool
    f24_question_has_xcomp: bool
    f25_xcomp_matches: bool


def operand_features(story: Story, known: Known, solution_type: SolutionType) -> OperandFeatures:
    return OperandFeatures._make((*type_flags(solution_type), *quantity_features(story, known)))


def type_flags(solution_type: SolutionType) -> tuple[bool, ...]:
    """Features 1 to 4."""
    return tuple(solution_type is other for other in OPERATORS)


def quantity_features(story: Story, known: Known) -> tuple[float, ...]:
    """Features 5 to 25, which are the same for every solution type."""
    quantity, asked, count = known.quantity, story.asked, len(story.known)
    return (
        known.is_mapped,
        known.value == 1,
        count < 2,
        count == 2,
        count == 3,
        count == 4,
        count > 4,
        known.entity_matches,
        known.entity_entails,
        quantity.verb is not None and quantity.verb == asked.verb,
        matching.verb_entails(quantity, asked),
        bool(asked.subject),
        known.subject_match,
        bool(asked.modifiers),
        bool(asked.modifiers) and set(asked.modifiers) <= set(quantity.modifiers),
        asked.place is not None,
        asked.place is not None and asked.place == quantity.place,
        asked.temporal is not None,
        asked.temporal is not None and asked.temporal == quantity.temporal,
        asked.xcomp is not None,
        asked.xcomp is not None and asked.xcomp == quantity.xcomp,
    )

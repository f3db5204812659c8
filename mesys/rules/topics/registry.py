"""Every topic's rule."""

from mesys.rules.rule import Rule
from mesys.rules.topics.averages import AVERAGE
from mesys.rules.topics.backwards import BACKWARDS
from mesys.rules.topics.common_measures import COMMON
from mesys.rules.topics.consecutive import CONSECUTIVE
from mesys.rules.topics.elapsed import ELAPSED
from mesys.rules.topics.linear import LINEAR
from mesys.rules.topics.patterns import PATTERN
from mesys.rules.topics.portions import PORTION
from mesys.rules.topics.puzzles import PUZZLE
from mesys.rules.topics.ratios import RATIO
from mesys.rules.topics.shapes import SHAPE
from mesys.rules.topics.two_kinds import TWO_KINDS
from mesys.rules.topics.what_share import SHARE_OF
from mesys.rules.topics.work import WORK

TOPIC_RULES: tuple[Rule, ...] = (
    PORTION,
    SHARE_OF,
    BACKWARDS,
    RATIO,
    WORK,
    SHAPE,
    AVERAGE,
    COMMON,
    PUZZLE,
    CONSECUTIVE,
    LINEAR,
    TWO_KINDS,
    PATTERN,
    ELAPSED,
)

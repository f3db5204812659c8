"""Every rule. Of two proofs that use the same numbers, the earlier rule's is the one explained."""

from mesys.rules.change import CHANGE
from mesys.rules.comparison import COMPARE, DIFFERENCE
from mesys.rules.conversion import CONVERT
from mesys.rules.groups import GROUPS
from mesys.rules.parts import PART
from mesys.rules.prices import PRICES
from mesys.rules.proportion import PROPORTION
from mesys.rules.rule import Rule
from mesys.rules.sharing import FIT, LEFT_OVER, SHARE
from mesys.rules.topics.registry import TOPIC_RULES
from mesys.rules.totals import TOTAL

RULES: tuple[Rule, ...] = (
    *TOPIC_RULES,
    CONVERT,
    PRICES,
    GROUPS,
    COMPARE,
    DIFFERENCE,
    CHANGE,
    TOTAL,
    PART,
    SHARE,
    FIT,
    LEFT_OVER,
    PROPORTION,
)

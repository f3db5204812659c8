"""The relations that the topics state. Explanations are worded from these names and roles."""

from mesys.logic.arithmetic import Operator
from mesys.rules.topics.working import Formula


def _sum(rule: str, first: str, second: str, result: str) -> Formula:
    return Formula(rule, Operator.ADD, (first, second, result))


def _product(rule: str, first: str, second: str, result: str, carrier: int | None = 1) -> Formula:
    return Formula(rule, Operator.MULTIPLY, (first, second, result), carrier)


# As the other rules state them.
PART_WHOLE = _sum("part_whole", "part", "part", "whole")
GAIN = _sum("gain", "before", "change", "after")
LOSS = _sum("loss", "after", "change", "before")
COMPARE = _sum("compare", "smaller", "difference", "larger")
TIMES = _product("times", "factor", "base", "product")
GROUPS = _product("groups", "count", "size", "total")
PRICE = _product("price", "count", "size", "total")
RATE = _product("rate", "count", "size", "total")
CONVERT = _product("convert", "count", "size", "total")

FRACTION_OF = _product("fraction_of", "fraction", "whole", "part")
PER_HUNDRED = _product("per_hundred", "fraction", "hundred", "percent", None)
REST_OF_WHOLE = _sum("rest_of_whole", "taken", "rest", "one")
MORE_THAN_WHOLE = _sum("more_than_whole", "one", "added", "grown")

SHARES = _product("shares", "count", "size", "total")
SHARE_SUM = _sum("share_sum", "part", "part", "whole")
SHARE_GAP = _sum("share_gap", "smaller", "difference", "larger")
EVEN_OUT = _sum("even_out", "even", "extra", "total")
MAKE_UP = _sum("make_up", "total", "shortfall", "even")
WORK = _product("work", "workers", "time", "work", None)

ADDED = _sum("added", "number", "change", "result")
TAKEN = _sum("taken", "result", "change", "number")
MULTIPLIED = _product("multiplied", "number", "factor", "result", 0)
DIVIDED = _product("divided", "result", "divisor", "number", 0)
AGEING = _sum("ageing", "earlier", "years", "later")
SUPPOSE = _product("suppose", "count", "size", "total")
SWAP = _product("swap", "count", "gap", "surplus")

AREA = _product("area", "length", "width", "area", None)
SQUARE_AREA = _product("square_area", "side", "other", "area", None)
SQUARE_SIDE = _product("square_side", "root", "side", "area", None)
HALF_PERIMETER = _sum("half_perimeter", "length", "width", "half")
PERIMETER = _product("perimeter", "two", "half", "perimeter")
EQUAL_SIDES = _product("equal_sides", "count", "side", "perimeter")
ALL_SIDES = _sum("all_sides", "part", "part", "whole")
BASE_HEIGHT = _product("base_height", "base", "height", "area", None)
TRIANGLE_AREA = _product("triangle_area", "two", "area", "rectangle", None)
VOLUME = _product("volume", "base", "height", "volume", None)
ANGLES = _sum("angles", "part", "part", "whole")
DIAMETER = _product("diameter", "two", "radius", "diameter")

MEAN = _product("mean", "count", "mean", "total")
RANGE = _sum("range", "smallest", "range", "largest")
#: These two pick a value out, and have one operand.
MEDIAN = _sum("median", "middle", "middle", "median")
MODE = _sum("mode", "commonest", "commonest", "mode")

COMMON_FACTOR = Formula("common_factor", Operator.GCD, ("amount", "amount", "factor"))
COMMON_MULTIPLE = Formula("common_multiple", Operator.LCM, ("amount", "amount", "multiple"))

PATTERN_RISE = _sum("pattern_rise", "before", "step", "after")
PATTERN_FALL = _sum("pattern_fall", "after", "step", "before")
PATTERN_FACTOR = _product("pattern_factor", "before", "factor", "after", 0)
PATTERN_GROWTH = _sum("pattern_growth", "step", "growth", "next")
PATTERN_JUMPS = _product("pattern_jumps", "count", "step", "total")

ELAPSED = _sum("elapsed", "start", "duration", "end")
